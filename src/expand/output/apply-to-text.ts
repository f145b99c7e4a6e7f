// For hosts that hand over text. All that is not edited stays byte for byte.
import type * as t from "@babel/types";
import MagicString from "magic-string";
import type { Tree } from "../syntax/tree.js";
import type { Changes, Edit } from "./output.js";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

export interface Transformed {
  code: string;
  map: SourceMap;
}

const WORD_CHARACTER = /[\p{ID_Continue}$]/u;
/** A statement that starts so would continue one without a semicolon, or become a directive. */
const JOINS_PREVIOUS = /[([`+\-/<*"']/;

export function applyToText(changes: Changes, source: string, filename: string): Transformed {
  const text = new MagicString(source);
  const removed = new Set(
    changes.edits.filter(({ pieces }) => !pieces.length).map(({ node }) => node),
  );
  const anchors = new Set(changes.insertions.map(({ statement }) => statement));

  for (const edit of changes.edits) {
    const { node } = edit;
    if (!removed.has(node)) replace(text, edit, changes.tree);
    else if (node.type === "VariableDeclarator")
      removeDeclarator(text, node, changes.tree, removed);
    else removeStatement(text, node, changes.tree, anchors.has(node));
  }
  for (const { statement, side, code } of changes.insertions) {
    if (side === "after")
      text.appendLeft(
        endOf(statement),
        `${source[endOf(statement) - 1] === ";" ? "" : ";"}\n${code}`,
      );
  }
  for (const { statement, side, code } of changes.insertions) {
    if (side === "before")
      text.appendLeft(startOf(statement), removed.has(statement) ? code : `${code}\n`);
  }

  let map: SourceMap | undefined;
  return {
    code: text.toString(),
    // Most production builds never ask for it.
    get map() {
      return (map ??= {
        version: 3,
        sources: [filename],
        sourcesContent: [source],
        names: [],
        mappings: text.generateMap({ hires: "boundary" }).mappings,
      });
    },
  };
}

function replace(text: MagicString, { node, syntax, pieces }: Edit, tree: Tree): void {
  const source = text.original;
  let position = startOf(node);
  let pending = WORD_CHARACTER.test(source[position - 1] ?? "") ? " " : "";
  const opensBracket = typeof pieces[0] === "string" && pieces[0].startsWith("(");
  if (syntax === "expression" && opensBracket && startsStatement(tree, node)) pending = ";";

  for (const piece of pieces) {
    if (typeof piece === "string") pending += piece;
    else {
      text.update(position, startOf(piece), pending);
      pending = "";
      position = endOf(piece);
    }
  }
  if (WORD_CHARACTER.test(source[endOf(node)] ?? "")) pending += " ";
  text.update(position, endOf(node), pending);
}

function startsStatement(tree: Tree, node: t.Node): boolean {
  for (const ancestor of tree.ancestry(node)) {
    if (ancestor.start !== node.start) break;
    if (ancestor.type === "ExpressionStatement") return !!siblingsOf(tree, ancestor);
  }
  return false;
}

function removeStatement(text: MagicString, node: t.Node, tree: Tree, isAnchor: boolean): void {
  const source = text.original;
  const siblings = siblingsOf(tree, node);
  const next = siblings?.[siblings.indexOf(node) + 1];
  const needsSemicolon = siblings
    ? next && JOINS_PREVIOUS.test(source[startOf(next)] ?? "")
    : tree.slotOf(node) !== "init";
  const hasOwnLine = /^\n?$/.test(source[startOf(node) - 1] ?? "");
  const lineBreak = /^\r?\n/.exec(source.slice(endOf(node), endOf(node) + 2))?.[0] ?? "";
  const takesLine = hasOwnLine && !needsSemicolon && !isAnchor;
  const end = endOf(node) + (takesLine ? lineBreak.length : 0);
  text.update(startOf(node), end, needsSemicolon ? ";" : "");
}

function removeDeclarator(text: MagicString, node: t.Node, tree: Tree, removed: Set<t.Node>): void {
  const siblings = siblingsOf(tree, node) ?? [];
  const index = siblings.indexOf(node);
  const keepsLater = siblings.slice(index).some((other) => !removed.has(other));
  // One comma goes with it: the one after it, unless it is among the last.
  if (keepsLater)
    return void text.update(startOf(node), startOf(siblings[index + 1] as t.Node), "");
  // The declarator before may join the next line where this one did not.
  const endsBare = endOf(node) === endOf(tree.parentOf(node) as t.Node);
  const semicolon = endsBare && tree.slotOf(tree.parentOf(node) as t.Node) !== "init" ? ";" : "";
  text.update(endOf(siblings[index - 1] as t.Node), endOf(node), semicolon);
}

function siblingsOf(tree: Tree, node: t.Node): t.Node[] | undefined {
  const holder = (tree.parentOf(node) as unknown as Record<string, unknown>)[tree.slotOf(node)];
  return Array.isArray(holder) ? (holder as t.Node[]) : undefined;
}

function startOf(node: t.Node): number {
  return node.start as number;
}

function endOf(node: t.Node): number {
  return node.end as number;
}
