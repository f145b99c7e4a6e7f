// Lays out an explained call for a terminal.
import { STEP_NAMES, type ExplainedCall, type Part } from "../expand/explain/explanation.js";
import { printable } from "../project/encode.js";
import { inColumns } from "./columns.js";
import type { Terminal } from "./terminal.js";

const MARGIN = 12;
/** A change that is longer than this takes a line for each side. */
const WIDEST_CHANGE = 68;

export function formatSteps(call: ExplainedCall, file: string, output: Terminal): string {
  const place = output.style("dim", printable(`at ${file}:${call.line}:${call.column}`));
  const lines = STEP_NAMES.flatMap((name) =>
    hanging(
      output.style("cyan", `  ${name}`.padEnd(MARGIN)),
      MARGIN,
      call.steps[name].parts.flatMap((part) => layOut(part, output)),
    ),
  );
  return `${output.style("bold", printable(call.title))} ${place}\n${lines.join("\n")}\n`;
}

function layOut(part: Part, output: Terminal): string[] {
  switch (part.kind) {
    case "note":
      return linesOf(part.text);
    case "field": {
      const label = `${part.label}: `;
      return hanging(output.style("dim", label), label.length, linesOf(part.code));
    }
    case "table": {
      const oneLine = (cell: string): string => cell.replace(/\n\s*/g, " ");
      const lines = inColumns([part.columns, ...part.rows].map((row) => row.map(oneLine)));
      return lines.map((line, index) => (index === 0 ? output.style("dim", line) : line));
    }
    case "change": {
      const [before, after] = [linesOf(part.before), linesOf(part.after)];
      const joined = `${before[0]} → ${after[0]}`;
      const isShort = before.length === 1 && after.length === 1 && joined.length <= WIDEST_CHANGE;
      if (isShort) return [joined];
      return [
        ...before.map((line) => `${output.style("red", "-")} ${line}`),
        ...after.map((line) => `${output.style("cyan", "+")} ${line}`),
      ];
    }
  }
}

function linesOf(text: string): string[] {
  return text === "" ? [] : printable(text, "\n\t").split("\n");
}

function hanging(label: string, width: number, lines: string[]): string[] {
  return lines.map((line, index) => (index === 0 ? label : " ".repeat(width)) + line);
}
