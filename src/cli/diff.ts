// A unified diff that `git apply` takes. The edits are known, so nothing has to be searched for.
import { applyEdits, inTextOrder, type Edit } from "../project/adopt/edits.js";
import { printable } from "../project/printable.js";
import type { Output } from "./terminal.js";

const CONTEXT = 3;

/** From the line `at`, counted from 0, `removed` gives way to `added`. Lines keep their ends. */
interface Change {
  at: number;
  removed: string[];
  added: string[];
}

export function formatDiff(path: string, text: string, edits: Edit[], output: Output): string {
  const lines = linesOf(text);
  const shown = (mark: " " | "-" | "+", some: string[]): string[] =>
    some.map((line) => {
      const bare = line.replace(/\n$/, "");
      // A pipe gets each byte, so that the diff applies.
      const row =
        mark + (output.isTerminal ? printable(bare.replace(/^\uFEFF|\r$/g, ""), "\t") : bare);
      const styled = mark === " " ? row : output.style(mark === "+" ? "green" : "red", row);
      return bare === line ? `${styled}\n\\ No newline at end of file` : styled;
    });

  let growth = 0;
  const hunks = hunksOf(changesIn(lines, edits)).flatMap((changes) => {
    const start = Math.max(0, (changes[0] as Change).at - CONTEXT);
    const newStart = start + growth;
    let next = start;
    const rows = changes.flatMap(({ at, removed, added }) => {
      const context = lines.slice(next, at);
      next = at + removed.length;
      growth += added.length - removed.length;
      return [...shown(" ", context), ...shown("-", removed), ...shown("+", added)];
    });
    const end = Math.min(lines.length, next + CONTEXT);
    const range = `@@ -${start + 1},${end - start} +${newStart + 1},${end + growth - newStart} @@`;
    return [output.style("cyan", range), ...rows, ...shown(" ", lines.slice(next, end))];
  });
  // The tab tells `patch` where a name with spaces ends.
  const name = printable(path) + (path.includes(" ") ? "\t" : "");
  const title = [`--- a/${name}`, `+++ b/${name}`].map((line) => output.style("bold", line));
  return `${[...title, ...hunks].join("\n")}\n`;
}

/** No edit spans a line end. */
function changesIn(lines: string[], edits: Edit[]): Change[] {
  const pending = inTextOrder(edits).reverse();
  const changes: Change[] = [];
  let offset = 0;
  for (const [index, line] of lines.entries()) {
    const limit = index === lines.length - 1 ? Infinity : offset + line.length;
    const own: Edit[] = [];
    while ((pending.at(-1)?.start ?? Infinity) < limit) {
      const { start, end, text } = pending.pop() as Edit;
      own.push({ start: start - offset, end: end - offset, text });
    }
    offset += line.length;
    if (own.length === 0) continue;
    const now = linesOf(applyEdits(line, own));
    const kept = now.indexOf(line);
    const parts: Change[] =
      kept < 0
        ? [{ at: index, removed: [line], added: now }]
        : [
            { at: index, removed: [], added: now.slice(0, kept) },
            { at: index + 1, removed: [], added: now.slice(kept + 1) },
          ];
    for (const part of parts.filter(({ added }) => added.length > 0)) {
      const last = changes.at(-1);
      if (!last || last.at + last.removed.length < part.at) changes.push(part);
      else {
        last.removed.push(...part.removed);
        last.added.push(...part.added);
      }
    }
  }
  return changes;
}

/** Changes whose context would touch share a hunk. */
function hunksOf(changes: Change[]): Change[][] {
  const hunks: Change[][] = [];
  for (const change of changes) {
    const hunk = hunks.at(-1);
    const last = hunk?.at(-1);
    if (last && change.at - last.at - last.removed.length <= 2 * CONTEXT) hunk?.push(change);
    else hunks.push([change]);
  }
  return hunks;
}

function linesOf(text: string): string[] {
  return text.split(/(?<=\n)/);
}
