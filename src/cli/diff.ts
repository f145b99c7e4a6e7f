// Prints a unified diff that `git apply` and `patch` accept.
import type * as Diff from "diff";
import { printable } from "../project/encode.js";
import type { Terminal } from "./terminal.js";

export function formatDiff(path: string, before: string, after: string, output: Terminal): string {
  const { structuredPatch } = require("diff") as typeof Diff;
  const { hunks } = structuredPatch(path, path, before, after, "", "", { context: 3 });
  // The tab tells `patch` where a name with spaces ends.
  const name = printable(path) + (path.includes(" ") ? "\t" : "");
  const rows = [
    output.style("bold", `--- a/${name}`),
    output.style("bold", `+++ b/${name}`),
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      output.style("cyan", `@@ -${oldStart},${oldLines} +${newStart},${newLines} @@`),
      ...lines.map((line) => formatLine(line, output)),
    ]),
  ];
  return `${rows.join("\n")}\n`;
}

/** A terminal gets control characters escaped. A pipe gets every byte, so that the diff applies. */
function formatLine(line: string, output: Terminal): string {
  const row = output.isTerminal ? printable(line.replace(/(?<=^.)\uFEFF|\r$/g, ""), "\t") : line;
  if (line.startsWith("+")) return output.style("green", row);
  return line.startsWith("-") ? output.style("red", row) : row;
}
