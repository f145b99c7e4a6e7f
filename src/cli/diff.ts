// Prints a unified diff that `git apply` and `patch` accept.
import { applyEdits, type TextEdit } from "../project/adopt/edits.js";
import { printable } from "../project/encode.js";
import type { Terminal } from "./terminal.js";

const CONTEXT = 3;
const AFTER_LINE = /(?<=\n)/;

/** The edits say which lines differ, so nothing is searched for. None may span a line end. */
export function formatDiff(
  path: string,
  text: string,
  edits: TextEdit[],
  output: Terminal,
): string {
  const rows = rowsOf(text, edits);
  const isShown = (index: number): boolean =>
    rows.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some((row) => row[0] !== " ");
  // The tab tells `patch` where a name with spaces ends.
  const name = printable(path) + (path.includes(" ") ? "\t" : "");
  const lines = [output.style("bold", `--- a/${name}`), output.style("bold", `+++ b/${name}`)];
  for (let index = 0, oldLine = 1, newLine = 1; index < rows.length;) {
    const start = index;
    const isHunk = isShown(start);
    while (index < rows.length && isShown(index) === isHunk) index++;
    const part = rows.slice(start, index);
    const oldCount = part.filter((row) => row[0] !== "+").length;
    const newCount = part.filter((row) => row[0] !== "-").length;
    if (isHunk) {
      lines.push(output.style("cyan", `@@ -${oldLine},${oldCount} +${newLine},${newCount} @@`));
      for (const row of part) {
        lines.push(formatLine(row.replace(/\n$/, ""), output));
        if (!row.endsWith("\n")) lines.push("\\ No newline at end of file");
      }
    }
    oldLine += oldCount;
    newLine += newCount;
  }
  return `${lines.join("\n")}\n`;
}

/** Every line of the old and the new text, each after its sign: a space, `-` or `+`. */
function rowsOf(text: string, edits: TextEdit[]): string[] {
  const pending = edits.toSorted((a, b) => a.start - b.start).reverse();
  let offset = 0;
  return text.split(AFTER_LINE).flatMap((line) => {
    const own: TextEdit[] = [];
    const end = offset + line.length;
    while (pending.length > 0 && (pending.at(-1)!.start < end || end === text.length)) {
      const edit = pending.pop()!;
      own.push({ ...edit, start: edit.start - offset, end: edit.end - offset });
    }
    offset = end;
    const after = applyEdits(line, own).split(AFTER_LINE);
    const kept = after.indexOf(line);
    const rows = after.map((row, index) => (index === kept ? " " : "+") + row);
    return kept < 0 ? [`-${line}`, ...rows] : rows;
  });
}

/** A terminal gets control characters escaped. A pipe gets every byte, so that the diff applies. */
function formatLine(line: string, output: Terminal): string {
  const row = output.isTerminal ? printable(line.replace(/(?<=^.)\uFEFF|\r$/g, ""), "\t") : line;
  if (line.startsWith("+")) return output.style("green", row);
  return line.startsWith("-") ? output.style("red", row) : row;
}
