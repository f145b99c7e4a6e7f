// Lays out the steps' data. It knows no step's shape, so what it prints is what the expander has.
import type { Steps } from "../expand/facts.js";
import { describe } from "../model/describe.js";
import { printable } from "../project/printable.js";
import type { Output } from "./terminal.js";

const STEPS = ["read", "evaluate", "check", "emit", "inline"] as const;
const WIDTH = 88;
const INDENT = "  ";

export function formatSteps(steps: Steps, file: string, output: Output): string {
  const title = printable(`${steps.macro} at ${file}:${steps.line}:${steps.column}`);
  const lines = STEPS.flatMap((step) => [
    output.style("cyan", step),
    ...indented(steps[step] === null ? ["(nothing to do)"] : layOut(steps[step])),
  ]);
  return `${output.style("bold", title)}\n${indented(lines).join("\n")}\n`;
}

/** A list has an item a line, an object a field a line; a short, flat object shares one. */
function layOut(data: unknown): string[] {
  if (typeof data === "string") return printable(data, "\r\n\t").split(/\r\n?|\n/);
  if (typeof data !== "object" || data === null) return [describe(data)];
  const fields = Object.entries(data);
  if (fields.length === 0) return ["(none)"];
  if (Array.isArray(data)) {
    return data.flatMap((item) =>
      layOut(item).map((line, index) => (index === 0 ? "- " : INDENT) + line),
    );
  }

  // A member's value is quoted, to tell "1" from 1. Other strings are names or source text.
  const laidOut = fields.map(([key, field]): [string, string[]] => [
    printable(key),
    key === "value" && typeof field === "string" ? [printable(describe(field))] : layOut(field),
  ]);
  const lines = laidOut.flatMap(([key, inner], index) =>
    inner.length === 1 && isFlat(fields[index]?.[1])
      ? `${key}: ${inner[0]}`
      : [`${key}:`, ...indented(inner)],
  );
  const oneLine = lines.join(", ");
  return lines.length === fields.length && oneLine.length <= WIDTH ? [oneLine] : lines;
}

function isFlat(data: unknown): boolean {
  return typeof data !== "object" || data === null || Object.keys(data).length === 0;
}

function indented(lines: string[]): string[] {
  return lines.map((line) => INDENT + line);
}
