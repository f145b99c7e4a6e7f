// Babel's parser does not know Flow's newer syntax, such as `x as T` and `component`. Whoever
// compiles that has one of Flow's own parsers, which give Babel's tree too.
import type * as t from "@babel/types";
import { isNode } from "./nodes.js";

interface FlowParser {
  parse(source: string, options: object): t.File;
}

const PARSERS = ["hermes-parser", "flow-parser"];
const LOOKS_LIKE_FLOW = /@flow\b|^(export\s+(default\s+)?)?(component|hook)\s+\w+\s*[(<]/m;

/** Gives the program, or advice to add to the syntax error, or neither. */
export function parseFlow(source: string): t.Program | string | undefined {
  for (const name of PARSERS) {
    try {
      const options = { babel: true, flow: "all", allowReturnOutsideFunction: true };
      const { program, comments } = (require(name) as FlowParser).parse(source, options);
      attachComments(program, comments ?? [], source);
      return program;
    } catch {
      // It is not installed, is too old to give Babel's tree, or finds a mistake too.
    }
  }
  const advice = "For Flow's newer syntax, hermes-parser or flow-parser must be installed.";
  return LOOKS_LIKE_FLOW.test(source) ? advice : undefined;
}

/** Gives each comment to the outermost node that follows it, as Babel does, for docs and `#if`. */
function attachComments(program: t.Program, comments: t.Comment[], source: string): void {
  const leading = new Map<unknown, t.Comment[]>();
  const space = /\s*/y;
  for (const comment of comments) {
    const run = leading.get(comment.start) ?? [];
    space.lastIndex = comment.end as number;
    space.test(source);
    run.push(comment);
    leading.set(space.lastIndex, run);
  }
  const nodes: t.Node[] = [...program.body];
  for (const node of nodes) {
    node.leadingComments = leading.get(node.start);
    leading.delete(node.start);
    for (const child of Object.values(node).flat()) {
      if (isNode(child) && !child.type.startsWith("Comment")) nodes.push(child);
    }
  }
}
