// For hosts that hand over text. All that is not edited stays byte for byte.
import type * as t from "@babel/types";
import MagicString from "magic-string";
import { declarationIn, endOf, startOf } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import { bodyStart, isArrowBody, isRemoved } from "./changes.js";
import type { Changes, Edit, Insertion } from "./changes.js";
import { commentsAbout, commentsAfter, commentsBoundTo } from "./comments.js";
import { readable } from "./readable.js";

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
/** A `<` and what could be types after it, joined by `,`, `&` or `|`. */
const OPEN_TYPE_ARGUMENTS = /^<(?!.*([>;=]|&&|\|\|)).*[,&|]/s;

export interface TextOptions {
  filename: string;
  /** Lays generated code out for people, and leaves out its comments for coverage tools. */
  readable?: boolean;
}

export function applyToText(planned: Changes, source: string, options: TextOptions): Transformed {
  const text = new MagicString(source);
  const changes = options.readable ? readable(planned, text) : planned;
  const { tree, edits, insertions } = changes;
  const anchors = new Set(insertions.map(({ node }) => node));
  const before = [...codeBefore(insertions)];

  // First, as a block must close before the text that an edit puts after its arrow function.
  for (const [node, lines] of before) {
    if (isArrowBody(node, tree)) giveBlock(text, node, lines, changes);
  }
  for (const [node, edit] of edits) {
    closeSignatureBefore(text, node, tree);
    if (!isRemoved(node, changes)) replace(text, edit, tree);
    else if (node.type === "VariableDeclarator") removeDeclarator(text, node, changes);
    else removeStatement(text, node, tree, anchors.has(node));
  }
  insertAfter(text, changes);
  for (const [node, lines] of before) {
    if (!isArrowBody(node, tree)) insertBefore(text, node, lines, changes);
  }

  let map: SourceMap | undefined;
  return {
    code: text.toString(),
    // Most production builds never ask for it.
    get map() {
      return (map ??= {
        version: 3,
        sources: [options.filename],
        sourcesContent: [source],
        names: [],
        mappings: text.generateMap({ hires: "boundary" }).mappings,
      });
    },
  };
}

/**
 * The text right after a kept node goes with it, and the rest with the character before the next.
 * So the source map puts the code around an arm on that arm's line.
 */
function replace(text: MagicString, { node, syntax, pieces }: Edit, tree: Tree): void {
  const source = text.original;
  // The generated text that has no place yet. `leads` is the text that goes before each kept node.
  let pending = WORD_CHARACTER.test(source[startOf(node) - 1] ?? "") ? " " : "";
  const opensBracket = typeof pieces[0] === "string" && pieces[0].startsWith("(");
  if (syntax === "expression" && opensBracket && startsStatement(tree, node)) pending = ";";
  if (opensBracket) encloseComparison(text, node, tree);

  const leads = new Map<t.Node, string>();
  pieces.forEach((piece, index) => {
    const before = pieces[index - 1];
    if (typeof piece !== "string") {
      leads.set(piece, pending);
      pending = "";
    } else if (typeof before === "object") text.appendLeft(endOf(before), piece);
    else pending += piece;
  });

  const kept = [...leads.keys()];
  const inSourceOrder = kept.toSorted((a, b) => startOf(a) - startOf(b));
  let position = startOf(node);
  for (const piece of inSourceOrder) {
    const leadStart = piece === kept[0] ? position : startOf(piece) - 1;
    if (leadStart > position) text.update(position, leadStart, "");
    text.update(leadStart, startOf(piece), leads.get(piece) as string);
    position = endOf(piece);
  }
  if (WORD_CHARACTER.test(source[endOf(node)] ?? "")) pending += " ";
  text.update(position, endOf(node), pending);

  if (kept.every((piece, index) => piece === inSourceOrder[index])) return;
  const [first, ...others] = kept as [t.Node, ...t.Node[]];
  for (const piece of others) text.move(startOf(piece) - 1, endOf(piece), endOf(first));
}

/** With no semicolon, `declare function f(): void` would take a block that follows for its body. */
function closeSignatureBefore(text: MagicString, node: t.Node, tree: Tree): void {
  const previous = tree.neighbourOf(node, -1);
  if (!previous || declarationIn(previous).type !== "TSDeclareFunction") return;
  if (text.original[endOf(previous) - 1] !== ";") text.appendLeft(endOf(previous), ";");
}

/** TypeScript would read `a < b, c > (-1)` as a call with type arguments, so `c > (-1)` gets parentheses. */
function encloseComparison(text: MagicString, node: t.Node, tree: Tree): void {
  const outer = [...tree.ancestry(node)].find(({ start }) => start !== node.start);
  if (outer?.type !== "BinaryExpression" || !/^>+$/.test(outer.operator)) return;
  if (startsStatement(tree, outer)) return;
  const start = startOf(outer);
  const before = text.original.slice(text.original.lastIndexOf("<", start), start);
  if (OPEN_TYPE_ARGUMENTS.test(before)) text.appendRight(start, "(").prependLeft(endOf(outer), ")");
}

function startsStatement(tree: Tree, node: t.Node): boolean {
  for (const ancestor of tree.ancestry(node)) {
    if (ancestor.start !== node.start) break;
    if (ancestor.type === "ExpressionStatement") return !!tree.siblingsOf(ancestor);
  }
  return false;
}

/** `isAnchor` if code is inserted beside the statement, and so needs its line. */
function removeStatement(text: MagicString, node: t.Node, tree: Tree, isAnchor: boolean): void {
  const source = text.original;
  const next = tree.neighbourOf(node, 1);
  for (const comment of commentsBoundTo(node, tree)) {
    const after = /^\s*/.exec(source.slice(endOf(comment), startOf(node)))?.[0] ?? "";
    text.update(startOf(comment), endOf(comment) + after.length, "");
  }
  const needsSemicolon = tree.siblingsOf(node)
    ? next && JOINS_PREVIOUS.test(source[startOf(next)] ?? "")
    : tree.slotOf(node) !== "init";
  const hasOwnLine = /^\n?$/.test(source[startOf(node) - 1] ?? "");
  const lineBreak = /^\r?\n/.exec(source.slice(endOf(node), endOf(node) + 2))?.[0] ?? "";
  const takesLine = hasOwnLine && !needsSemicolon && !isAnchor;
  const end = endOf(node) + (takesLine ? lineBreak.length : 0);
  text.update(startOf(node), end, needsSemicolon ? ";" : "");
}

function removeDeclarator(text: MagicString, node: t.Node, changes: Changes): void {
  const { tree } = changes;
  const siblings = tree.siblingsOf(node) ?? [];
  const index = siblings.indexOf(node);
  const keepsLater = siblings.slice(index).some((other) => !isRemoved(other, changes));
  // One comma goes with it: the one after it, unless it is among the last.
  if (keepsLater)
    return void text.update(startOf(node), startOf(siblings[index + 1] as t.Node), "");
  // The declarator before may join the next line where this one did not.
  const endsBare = endOf(node) === endOf(tree.parentOf(node) as t.Node);
  const semicolon = endsBare && tree.slotOf(tree.parentOf(node) as t.Node) !== "init" ? ";" : "";
  text.update(endOf(siblings[index - 1] as t.Node), endOf(node), semicolon);
}

function codeBefore(insertions: Insertion[]): Map<t.Node, string[]> {
  const lines = new Map<t.Node, string[]>();
  for (const { node, side, code } of insertions) {
    if (side === "before" && !lines.get(node)?.push(code)) lines.set(node, [code]);
  }
  return lines;
}

/** Turns the expression body of an arrow function into a block that starts with `lines`. */
function giveBlock(text: MagicString, body: t.Node, lines: string[], changes: Changes): void {
  const { tree, edits, arrowIndents } = changes;
  const [outer, inner] = arrowIndents?.get(body)?.map((indent) => `\n${indent}`) ?? [" ", " "];
  const [keyword, end] = edits.get(body)?.syntax === "statements" ? ["", ""] : ["return ", ";"];
  text.appendLeft(bodyStart(body), ["{", ...lines, keyword].join(inner));
  text.appendLeft(endOf(tree.parentOf(body) as t.Node), `${end}${outer}}`);
}

function insertAfter(text: MagicString, { tree, edits, insertions }: Changes): void {
  const ended = new Set<t.Node>();
  for (const { node, side, code } of insertions) {
    if (side !== "after") continue;
    const isClosed =
      text.original[endOf(node) - 1] === ";" || /^TS(Enum|Module)/.test(declarationIn(node).type);
    if (!isClosed && !edits.has(node) && !ended.has(node)) text.appendLeft(endOf(node), ";");
    ended.add(node);
    text.appendLeft(endOf(commentsAfter(node, tree).at(-1) ?? node), `\n${code}`);
  }
}

function insertBefore(text: MagicString, node: t.Node, lines: string[], changes: Changes): void {
  const [comment] = commentsAbout(node, changes.tree);
  const start = startOf(comment ?? node);
  const lineBreak = `\n${indentAt(text.original, start)}`;
  const takesItsPlace = isRemoved(node, changes) && !comment;
  text.appendLeft(start, lines.join(lineBreak) + (takesItsPlace ? "" : lineBreak));
}

function indentAt(source: string, position: number): string {
  let start = position;
  while (source[start - 1] === " " || source[start - 1] === "\t") start--;
  return source[start - 1] === "\n" ? source.slice(start, position) : "";
}
