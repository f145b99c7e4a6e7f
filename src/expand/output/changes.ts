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
  /** One of a list, or the expression that is an arrow function's body, which then gets a block. */
  statement: t.Node;
  side: "before" | "after";
  code: string;
  /** For a type checker that reads the text. No such checker comes after a Babel host. */
  typesOnly?: true;
}

export interface Changes {
  tree: Tree;
  edits: Edit[];
  insertions: Insertion[];
  /** By an arrow function's body, how to indent the block that it gets. Else that is one line. */
  arrowIndents?: Map<t.Node, [outer: string, inner: string]>;
}
