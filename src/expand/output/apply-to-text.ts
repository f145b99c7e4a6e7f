// For hosts that hand over text. All that is not edited stays byte for byte.
import type * as t from "@babel/types";
import MagicString from "magic-string";
import type { Tree } from "../../syntax/tree.js";
import type { Changes, Edit } from "./changes.js";
import { commentsBoundTo } from "./comments.js";
import { giveBlocks, insertInLists } from "./insert-text.js";
import { endOf, Layout, siblingsOf, startOf } from "./layout.js";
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

export interface TextOptions {
  filename: string;
  /** Lays generated code out for people, and leaves out its comments for coverage tools. */
  readable?: boolean;
}

export function applyToText(planned: Changes, source: string, options: TextOptions): Transformed {
  const text = new MagicString(source);
  const changes = options.readable ? readable(planned, text) : planned;
  const { tree, edits, insertions } = changes;
  const removed = new Set(edits.filter(({ pieces }) => !pieces.length).map(({ node }) => node));
  const anchors = new Set(insertions.map(({ statement }) => statement));
  const layout = new Layout(tree);

  // First, as a block must close before the text that an edit puts after its arrow function.
  giveBlocks(text, changes);
  for (const edit of edits) {
    const { node } = edit;
    if (!removed.has(node)) replace(text, edit, tree);
    else if (node.type === "VariableDeclarator") removeDeclarator(text, node, tree, removed);
    else removeStatement(text, node, layout, anchors.has(node));
  }
  insertInLists(text, changes, layout, removed);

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
