// The steps' own data, with each syntax node shown as its source text.
import type * as t from "@babel/types";
import type { Steps } from "./module-info.js";
import { placeOf } from "../syntax/diagnostics.js";
import type { Edit } from "./output/output.js";
import type { Plan } from "./plan.js";
import { isNode } from "../syntax/nodes.js";

export function stepsOf({ traces }: Plan, source: string): Steps[] {
  const textOf = (node: t.Node): string => source.slice(node.start as number, node.end as number);

  function plain(value: unknown): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return value.map(plain);
    if (isNode(value)) return textOf(value);
    if ("pieces" in value) {
      const { node, pieces } = value as Edit;
      return { line: placeOf(node).line, from: textOf(node), to: pieces.map(plain).join("") };
    }
    const fields = Object.entries(value).filter(([, field]) => field !== undefined);
    return Object.fromEntries(
      // Entries carry their node for the sake of errors; its line says as much.
      fields.map(([key, field]) =>
        key === "node" ? ["line", placeOf(field as t.Node).line] : [key, plain(field)],
      ),
    );
  }

  return Array.from(traces, ([call, trace]) => ({
    macro: call.macro,
    ...placeOf(call.node),
    read: plain(trace.read ?? null),
    evaluate: plain(trace.evaluate ?? null),
    check: plain(trace.check ?? null),
    emit: plain(trace.emit ?? null),
    inline: plain(trace.inline ?? null),
  }));
}
