// Bun reads no source map from a plugin, so its stack traces and coverage use the expanded lines.
import type * as t from "@babel/types";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Transformed } from "../../expand/output/apply-to-text.js";
import { isNode } from "../../syntax/nodes.js";
import { parseProgram } from "../../syntax/parse.js";

type Placed = t.Node & { start: number; end: number; loc: t.SourceLocation };

/** The code with each statement back on its line, as far as space between statements can do that. */
export function onOriginalLines({ code, map }: Transformed, filename: string): string {
  const program = parseProgram(code, filename);
  if (!("body" in program)) return code;
  const trace = new TraceMap(map);
  const statements = [...statementsIn(program)].sort(([a], [b]) => a.start - b.start);

  let result = "";
  let copied = 0;
  let shift = 0;
  for (const [{ start, loc }, previous] of statements) {
    const { line } = originalPositionFor(trace, loc.start);
    // A generated statement has no line, and should take up none.
    const missing = (line ?? 0) - (loc.start.line + shift);
    // Only after a semicolon, and with no comment between, is a line break sure to mean nothing.
    const canJoin = previous && /^;\s*$/.test(code.slice(previous.end - 1, start));
    if (missing > 0) {
      result += code.slice(copied, start) + "\n".repeat(missing);
      shift += missing;
      copied = start;
    } else if (missing < 0 && canJoin) {
      const breaks = loc.start.line - previous.loc.end.line;
      const kept = Math.max(breaks + missing, 0);
      result += code.slice(copied, previous.end) + "\n".repeat(kept);
      shift += kept - breaks;
      copied = start;
    }
  }
  return result + code.slice(copied);
}

function* statementsIn(program: t.Program): Generator<[statement: Placed, previous?: Placed]> {
  const pending: t.Node[] = [program];
  for (const node of pending) {
    if (node.type === "Program" || node.type === "BlockStatement") {
      const body = node.body as Placed[];
      for (const [index, statement] of body.entries()) yield [statement, body[index - 1]];
    }
    for (const child of Object.values(node).flat()) if (isNode(child)) pending.push(child);
  }
}
