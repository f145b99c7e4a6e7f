// Puts generated statements into the text, clear of the comments of their neighbours.
import type * as t from "@babel/types";
import type MagicString from "magic-string";
import { declarationIn } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Changes, Insertion } from "./changes.js";
import { commentsAbout, commentsAfter } from "./comments.js";
import { endOf, startOf, type Layout } from "./layout.js";

export function insertInLists(
  text: MagicString,
  { tree, edits, insertions }: Changes,
  layout: Layout,
  removed: Set<t.Node>,
): void {
  const inLists = insertions.filter(({ statement }) => !isArrowBody(statement, tree));
  insertAfter(text, inLists, layout, new Set(edits.map(({ node }) => node)));
  for (const [statement, lines] of codeBefore(inLists)) {
    const [comment] = commentsAbout(statement, layout.previous(statement), tree);
    const start = startOf(comment ?? statement);
    const lineBreak = `\n${indentAt(text.original, start)}`;
    const takesItsPlace = removed.has(statement) && !comment;
    text.appendLeft(start, lines.join(lineBreak) + (takesItsPlace ? "" : lineBreak));
  }
}

/** Makes room before the expression that is an arrow function's body. */
export function giveBlocks(text: MagicString, changes: Changes): void {
  const { tree, edits, insertions, arrowIndents } = changes;
  const inBodies = insertions.filter(({ statement }) => isArrowBody(statement, tree));
  if (inBodies.length === 0) return;
  const blocks = new Set(
    edits.filter(({ syntax }) => syntax === "statements").map(({ node }) => node),
  );
  for (const [body, lines] of codeBefore(inBodies)) {
    const [outer, inner] = arrowIndents?.get(body)?.map((indent) => `\n${indent}`) ?? [" ", " "];
    const [keyword, end] = blocks.has(body) ? ["", ""] : ["return ", ";"];
    text.appendLeft(bodyStart(body), ["{", ...lines, keyword].join(inner));
    text.appendLeft(endOf(tree.parentOf(body) as t.Node), `${end}${outer}}`);
  }
}

export function bodyStart(body: t.Node): number {
  return (body.extra?.parenStart as number | undefined) ?? startOf(body);
}

/** `ended` are the statements that need no semicolon. */
function insertAfter(
  text: MagicString,
  insertions: Insertion[],
  layout: Layout,
  ended: Set<t.Node>,
): void {
  for (const { statement, side, code } of insertions) {
    if (side !== "after") continue;
    const end = endOf(statement);
    const isClosed =
      text.original[end - 1] === ";" || /^TS(Enum|Module)/.test(declarationIn(statement).type);
    if (!isClosed && !ended.has(statement)) text.appendLeft(end, ";");
    ended.add(statement);
    const comment = commentsAfter(statement, layout.next(statement)).at(-1);
    text.appendLeft(endOf(comment ?? statement), `\n${code}`);
  }
}

function codeBefore(insertions: Insertion[]): Map<t.Node, string[]> {
  const lines = new Map<t.Node, string[]>();
  for (const { statement, side, code } of insertions) {
    if (side === "before" && !lines.get(statement)?.push(code)) lines.set(statement, [code]);
  }
  return lines;
}

function indentAt(source: string, position: number): string {
  let start = position;
  while (source[start - 1] === " " || source[start - 1] === "\t") start--;
  return source[start - 1] === "\n" ? source.slice(start, position) : "";
}

export function isArrowBody(node: t.Node, tree: Tree): boolean {
  return tree.parentOf(node)?.type === "ArrowFunctionExpression";
}
