// The changes as people are shown them: generated code on lines of its own, indented to fit the file.
import type * as t from "@babel/types";
import type MagicString from "magic-string";
import type { Changes, Edit, Insertion } from "./changes.js";
import { bodyStart, isArrowBody } from "./insert-text.js";
import { indentOf, startOf } from "./layout.js";
import { LineBreaker, type Position } from "./line-breaks.js";

/** Also moves the brace of a block that an arrow function gets, in `text`, up to its arrow. */
export function readable(changes: Changes, text: MagicString): Changes {
  const { tree } = changes;
  const source = text.original;
  const breaker = new LineBreaker(source, new Set(changes.edits.map(({ node }) => node)));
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

  function layOutInsertion(insertion: Insertion): Insertion {
    const { statement, side, code } = insertion;
    if (isArrowBody(statement, tree) && !arrowIndents.has(statement)) {
      const { indent } = openBlock(statement);
      positions.set(statement, breaker.inside(indent));
      arrowIndents.set(statement, [indent, breaker.inside(indent).indent]);
    }
    const { indent } = positionOf(statement);
    const lines = breaker.layOut([code], { indent, column: indent.length })[0] as string;
    return { ...insertion, code: side === "after" ? indent + lines : lines };
  }

  function layOutEdit(edit: Edit): Edit {
    const { node, syntax, pieces } = edit;
    // Such a comment covers one line, so the code must not go on to another.
    const isExcused = startingOnLineOf(node).some(({ leadingComments }) =>
      leadingComments?.some(({ value }) => /@ts-(ignore|expect-error)/.test(value)),
    );
    if (isExcused) return edit;
    const opensBlock =
      syntax === "statements" && isArrowBody(node, tree) && !arrowIndents.has(node);
    return { ...edit, pieces: breaker.layOut(pieces, (opensBlock ? openBlock : positionOf)(node)) };
  }

  // Outer code goes first, since it decides where the code in it starts.
  const nodeOf = (change: Edit | Insertion): t.Node =>
    "node" in change ? change.node : change.statement;
  const laidOut = new Map(
    [...changes.insertions, ...changes.edits]
      .sort((a, b) => tree.orderOf(nodeOf(a)) - tree.orderOf(nodeOf(b)))
      .map((change) => [change, "node" in change ? layOutEdit(change) : layOutInsertion(change)]),
  );
  return {
    tree,
    edits: changes.edits.map((edit) => laidOut.get(edit) as Edit),
    insertions: changes.insertions.map((insertion) => laidOut.get(insertion) as Insertion),
    arrowIndents,
  };
}
