// The changes as people are shown them: generated code on lines of its own, indented to fit the file.
import type * as t from "@babel/types";
import type MagicString from "magic-string";
import { startOf } from "../../syntax/nodes.js";
import { bodyStart, isArrowBody, type Changes, type Edit, type Insertion } from "./changes.js";
import { indentOf, LineBreaker, type Position } from "./line-breaks.js";

/** Also moves the brace of a block that an arrow function gets, in `text`, up to its arrow. */
export function readable(changes: Changes, text: MagicString): Changes {
  const { tree } = changes;
  const source = text.original;
  const breaker = new LineBreaker(source, new Set(changes.edits.keys()));
  const { positions } = breaker;
  const arrowIndents = new Map<t.Node, [outer: string, inner: string]>();

  const startingOnLineOf = (node: t.Node): t.Node[] =>
    [...tree.ancestry(node)].filter((outer) => outer.loc?.start.line === node.loc?.start.line);

  /** An outer edit may have moved the line that `node` is on. */
  function positionOf(node: t.Node): Position {
    const moved = startingOnLineOf(node).find((outer) => positions.has(outer));
    if (!moved) return { indent: indentOf(node, source), column: node.loc?.start.column ?? 0 };
    const { indent, column } = positions.get(moved)!;
    return { indent, column: column + startOf(node) - startOf(moved) };
  }

  function openBlock(body: t.Node): Position {
    const arrow = tree.parentOf(body) as t.Node;
    const start = bodyStart(body);
    const head = source.slice(startOf(arrow), start);
    const gap = head.length - head.trimEnd().length;
    if (gap > 0 && !head.includes("//")) text.update(start - gap, start, " ");
    return positionOf(arrow);
  }

  function layOutInsertion({ node, side, code }: Insertion): string {
    if (isArrowBody(node, tree) && !arrowIndents.has(node)) {
      const { indent } = openBlock(node);
      positions.set(node, breaker.inside(indent));
      arrowIndents.set(node, [indent, breaker.inside(indent).indent]);
    }
    const { indent } = positionOf(node);
    const lines = breaker.layOut([code], { indent, column: indent.length })[0] as string;
    return side === "after" ? indent + lines : lines;
  }

  function layOutEdit(edit: Edit): Edit {
    const { node, syntax, pieces } = edit;
    // `@ts-ignore` covers one line, so the code must not go on to another.
    const isExcused = startingOnLineOf(node).some(({ leadingComments }) =>
      leadingComments?.some(({ value }) => /@ts-(ignore|expect-error)/.test(value)),
    );
    if (isExcused) return edit;
    const opensBlock =
      syntax === "statements" && isArrowBody(node, tree) && !arrowIndents.has(node);
    return { ...edit, pieces: breaker.layOut(pieces, (opensBlock ? openBlock : positionOf)(node)) };
  }

  const edits = new Map(changes.edits);
  const insertions = changes.insertions.map((insertion) => ({ ...insertion }));
  // Outer code goes first, since it decides where the code in it starts.
  const all = [...insertions, ...edits.values()];
  for (const change of all.sort((a, b) => tree.orderOf(a.node) - tree.orderOf(b.node))) {
    if ("code" in change) change.code = layOutInsertion(change);
    else edits.set(change.node, layOutEdit(change));
  }
  return { tree, edits, insertions, arrowIndents };
}
