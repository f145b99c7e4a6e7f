// For hosts that hand over text. All that is not edited stays byte for byte.
import type * as t from "@babel/types";
import MagicString from "magic-string";
import { declarationIn } from "../syntax/nodes.js";
import type { Tree } from "../syntax/tree.js";
import type { Changes, Edit, Insertion } from "./changes.js";
import { commentsAbout, commentsAfter, commentsBoundTo } from "./comments.js";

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
  const { tree, edits, insertions } = changes;
  const removed = new Set(edits.filter(({ pieces }) => !pieces.length).map(({ node }) => node));
  const anchors = new Set(insertions.map(({ statement }) => statement));
  const layout = new Layout(tree);

  // First, as a block must close before the text that an edit puts after its arrow function.
  const inBodies = insertions.filter(({ statement }) => isArrowBody(statement, tree));
  giveBlocks(text, inBodies, changes);
  for (const edit of edits) {
    const { node } = edit;
    if (!removed.has(node)) replace(text, edit, tree);
    else if (node.type === "VariableDeclarator") removeDeclarator(text, node, tree, removed);
    else removeStatement(text, node, layout, anchors.has(node));
  }
  const inLists = insertions.filter(({ statement }) => !isArrowBody(statement, tree));
  insertAfter(text, inLists, layout, new Set(edits.map(({ node }) => node)));
  for (const [statement, lines] of codeBefore(inLists)) {
    const [comment] = commentsAbout(statement, layout.previous(statement), tree);
    const start = startOf(comment ?? statement);
    const lineBreak = `\n${indentAt(source, start)}`;
    const takesItsPlace = removed.has(statement) && !comment;
    text.appendLeft(start, lines.join(lineBreak) + (takesItsPlace ? "" : lineBreak));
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

/** The neighbours of statements, without a search through the list for each. */
class Layout {
  private readonly indexes = new Map<t.Node, number>();

  constructor(readonly tree: Tree) {}

  previous(node: t.Node): t.Node | undefined {
    return this.neighbour(node, -1);
  }

  next(node: t.Node): t.Node | undefined {
    return this.neighbour(node, 1);
  }

  private neighbour(node: t.Node, step: number): t.Node | undefined {
    const siblings = siblingsOf(this.tree, node);
    if (!this.indexes.has(node)) siblings?.forEach((other, i) => this.indexes.set(other, i));
    return siblings?.[(this.indexes.get(node) as number) + step];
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

function isArrowBody(node: t.Node, tree: Tree): boolean {
  return tree.parentOf(node)?.type === "ArrowFunctionExpression";
}

function giveBlocks(text: MagicString, insertions: Insertion[], { tree, edits }: Changes): void {
  if (insertions.length === 0) return;
  const blocks = new Set(
    edits.filter(({ syntax }) => syntax === "statements").map(({ node }) => node),
  );
  for (const [body, lines] of codeBefore(insertions)) {
    const start = (body.extra?.parenStart as number | undefined) ?? startOf(body);
    text.appendLeft(start, `{ ${lines.join(" ")} ${blocks.has(body) ? "" : "return "}`);
    text.appendLeft(endOf(tree.parentOf(body) as t.Node), blocks.has(body) ? " }" : "; }");
  }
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

/**
 * The text right after a kept node goes with it, and the rest with the character before the next.
 * So the source map puts the code around an arm on that arm's line.
 */
function replace(text: MagicString, { node, syntax, pieces }: Edit, tree: Tree): void {
  const source = text.original;
  let pending = WORD_CHARACTER.test(source[startOf(node) - 1] ?? "") ? " " : "";
  const opensBracket = typeof pieces[0] === "string" && pieces[0].startsWith("(");
  if (syntax === "expression" && opensBracket && startsStatement(tree, node)) pending = ";";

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

function startsStatement(tree: Tree, node: t.Node): boolean {
  for (const ancestor of tree.ancestry(node)) {
    if (ancestor.start !== node.start) break;
    if (ancestor.type === "ExpressionStatement") return !!siblingsOf(tree, ancestor);
  }
  return false;
}

function removeStatement(text: MagicString, node: t.Node, layout: Layout, isAnchor: boolean): void {
  const { tree } = layout;
  const source = text.original;
  const siblings = siblingsOf(tree, node);
  const next = layout.next(node);
  for (const comment of commentsBoundTo(node, layout.previous(node), tree)) {
    const after = /^\s*/.exec(source.slice(endOf(comment), startOf(node)))?.[0] ?? "";
    text.update(startOf(comment), endOf(comment) + after.length, "");
  }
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

function startOf(node: t.Node | t.Comment): number {
  return node.start as number;
}

function endOf(node: t.Node | t.Comment): number {
  return node.end as number;
}
