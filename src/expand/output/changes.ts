// The changes to a file, as data. Hosts apply them to Babel's tree or to the text.
import type * as t from "@babel/types";
import type { Tree } from "../../syntax/tree.js";

/** Generated text, or a part of the replaced node that is kept. The first kept part stays first. */
export type Piece = string | t.Node;

export interface Edit {
  node: t.Node;
  /** What the pieces are, to a parser. */
  syntax: "expression" | "statements" | "declarators";
  /** None, to remove a statement or declarator. */
  pieces: Piece[];
}

export interface Insertion {
  /** A statement in a list, or the expression body of an arrow function, which then gets a block. */
  node: t.Node;
  side: "before" | "after";
  code: string;
  /** For a type checker that reads the text. No such checker comes after a Babel host. */
  typesOnly?: true;
}

export interface Changes {
  tree: Tree;
  edits: Map<t.Node, Edit>;
  insertions: Insertion[];
  /** The indentation of the block that an arrow function's body gets. Without it, that is one line. */
  arrowIndents?: Map<t.Node, [outer: string, inner: string]>;
}

export function isRemoved(node: t.Node, { edits }: Pick<Changes, "edits">): boolean {
  return edits.get(node)?.pieces.length === 0;
}

export function isArrowBody(node: t.Node, tree: Tree): boolean {
  return tree.parentOf(node)?.type === "ArrowFunctionExpression";
}

/** Where an arrow function's body starts, with its parentheses. */
export function bodyStart(body: t.Node): number {
  return (body.extra?.parenStart ?? body.start) as number;
}
