// For Babel hosts. It uses the host's own Babel, so the nodes suit whichever version that is.
import type * as Babel from "@babel/core";
import type * as t from "@babel/types";
import { isNode } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Changes, Edit } from "./changes.js";
import { commentsAbout, commentsAfter, commentsBoundTo } from "./comments.js";

export type BabelTools = Pick<typeof Babel, "template">;

type Fields = Record<string, unknown>;

// A script may have variables with names that a module reserves, hence the recovery.
const PARSE_OPTIONS = {
  preserveComments: true,
  errorRecovery: true,
  plugins: ["typescript" as const],
};

export function applyToTree(changes: Changes, babel: BabelTools): void {
  const { tree, edits } = changes;
  const insertions = changes.insertions.filter(({ typesOnly }) => !typesOnly);
  const built = new Map<t.Node, t.Node[]>();
  const parsed = new Map<string, t.Statement[]>();

  function parse(code: string, origin: t.Node, kept?: Map<string, t.Node>): t.Statement[] {
    const statements = parsed.get(code) ?? babel.template.statements.ast(code, PARSE_OPTIONS);
    parsed.set(code, statements);
    return copy(statements, origin.loc, kept) as t.Statement[];
  }

  function replacementOf(node: t.Node): t.Node[] {
    const edit = edits.get(node);
    const nodes = built.get(node) ?? (edit ? build(edit) : [node]);
    built.set(node, nodes);
    return nodes;
  }

  function build({ node, syntax, pieces }: Edit): t.Node[] {
    if (pieces.length === 0) return [];
    let prefix = "$kept";
    while (pieces.some((piece) => typeof piece === "string" && piece.includes(prefix)))
      prefix += "$";
    const kept = new Map<string, t.Node>();
    const texts = pieces.map((piece, index) => {
      if (typeof piece === "string") return piece;
      kept.set(prefix + index, replacementOf(piece)[0] as t.Node);
      return prefix + index;
    });
    const code = texts.join("");
    if (syntax === "statements") return parse(code, node, kept);
    const [holder] = parse(syntax === "expression" ? `var _ = ${code}` : `var ${code}`, node, kept);
    const { declarations } = holder as t.VariableDeclaration;
    return syntax === "declarators" ? declarations : [declarations[0]?.init as t.Node];
  }

  const inserted = { before: new Map<t.Node, t.Node[]>(), after: new Map<t.Node, t.Node[]>() };
  for (const { node, side, code } of insertions) {
    inserted[side].set(node, (inserted[side].get(node) ?? []).concat(parse(code, node)));
  }

  // Each list is rebuilt once, however many of its elements change.
  const rebuilt = new Set<unknown>();
  for (const node of new Set([...edits.keys(), ...insertions.map(({ node }) => node)])) {
    const parent = tree.parentOf(node) as unknown as Fields;
    const slot = tree.slotOf(node);
    const siblings = tree.siblingsOf(node);
    if (!siblings) {
      const [replacement] = replacementOf(node);
      parent[slot] = replacement ?? (slot === "init" ? null : { type: "EmptyStatement" });
      if (replacement && replacement !== node) moveComments(node, replacement, replacement);
      const head = inserted.before.get(node);
      if (head && replacement) giveBlock(parent, head, replacement);
    } else if (!rebuilt.has(siblings)) {
      rebuilt.add(siblings);
      rebuild(siblings, tree, (old) => [
        inserted.before.get(old) ?? [],
        replacementOf(old),
        inserted.after.get(old) ?? [],
      ]);
    }
  }
}

function giveBlock(arrow: Fields, head: t.Node[], body: t.Node): void {
  const { loc } = body;
  const last =
    body.type === "BlockStatement" ? body : { type: "ReturnStatement", argument: body, loc };
  arrow.body = { type: "BlockStatement", body: [...head, last], directives: [], loc };
  arrow.expression = false;
}

/** In place, since Babel may be part-way through the list. Comments outlive removed nodes. */
function rebuild(
  list: (t.Node | null)[],
  tree: Tree,
  change: (old: t.Node) => [before: t.Node[], own: t.Node[], after: t.Node[]],
): void {
  const result: (t.Node | null)[] = [];
  let orphans: t.Comment[] = [];
  const push = (nodes: t.Node[]): void => {
    const [first] = nodes;
    if (first && orphans.length > 0) {
      first.leadingComments = [...new Set([...orphans, ...(first.leadingComments ?? [])])];
      orphans = [];
    }
    for (const node of nodes) result.push(node);
  };

  list.forEach((old) => {
    if (!old) return void result.push(old);
    const [before, own, after] = change(old);
    const [first] = own;
    if (before.length > 0 || !first) {
      const about = commentsAbout(old, tree);
      const leading = old.leadingComments ?? [];
      const gone = first ? [] : commentsBoundTo(old, tree);
      // A comment between two statements is listed on both, and printed at the first.
      const printedBefore = result.at(-1);
      if (printedBefore?.trailingComments) {
        printedBefore.trailingComments = without(printedBefore.trailingComments, about);
      }
      orphans.push(...without(leading, about));
      push(before);
      if (first) old.leadingComments = about;
      else orphans.push(...without(about, gone));
    }
    if (first && first !== old) moveComments(old, first, own.at(-1) as t.Node);
    const last = own.at(-1);
    if (last && after.length > 0) {
      const onItsLine = commentsAfter(old, tree);
      (after.at(-1) as t.Node).trailingComments = without(old.trailingComments ?? [], onItsLine);
      last.trailingComments = onItsLine;
    }
    push([...own, ...after]);
  });
  if (result[0] !== list[0] && readsAsDirective(result[0]))
    result.unshift({ type: "EmptyStatement" });
  list.length = 0;
  for (const node of result) list.push(node);
}

/** Babel prints such a statement bare, so a stray "use strict" that came first would take effect. */
function readsAsDirective(node: t.Node | null | undefined): boolean {
  return node?.type === "ExpressionStatement" && node.expression.type === "StringLiteral";
}

function without(comments: t.Comment[], others: t.Comment[]): t.Comment[] {
  return comments.filter((comment) => !others.includes(comment));
}

function moveComments(from: t.Node, first: t.Node, last: t.Node): void {
  const { leadingComments, trailingComments } = from;
  if (leadingComments) {
    first.leadingComments = [...new Set([...leadingComments, ...(first.leadingComments ?? [])])];
  }
  if (trailingComments) last.trailingComments = trailingComments;
}

/** A fresh copy of parsed code, located at what it replaces, with the kept nodes put in. */
function copy(value: unknown, origin: t.Node["loc"], kept?: Map<string, t.Node>): unknown {
  if (Array.isArray(value)) return value.map((element) => copy(element, origin, kept));
  if (!isNode(value)) return value;
  const keptAt = (node: t.Node | null | undefined): t.Node | undefined =>
    node?.type === "Identifier" ? kept?.get(node.name) : undefined;
  const original = keptAt(value.type === "ObjectProperty" && value.shorthand ? value.value : value);
  if (original) {
    const comments = value.leadingComments?.map((comment) => relocated(comment, origin));
    if (comments)
      original.leadingComments = [
        ...(comments as t.Comment[]),
        ...(original.leadingComments ?? []),
      ];
    return original;
  }

  // A statement that is there for the user's expression is where coverage should report that.
  const held = "argument" in value ? value.argument : "expression" in value && value.expression;
  const loc =
    (isNode(held) && keptAt(held.type === "CallExpression" ? held.callee : held)?.loc) || origin;
  const result: Fields = {};
  for (const key in value) {
    const field = (value as unknown as Fields)[key];
    if (field !== undefined && key !== "trailingComments") result[key] = copy(field, origin, kept);
  }
  result.loc = loc;
  if (value.leadingComments) {
    result.leadingComments = value.leadingComments.map((comment) => relocated(comment, loc));
  }
  const raw = value.extra?.raw;
  result.extra = raw === undefined ? undefined : { raw, rawValue: "value" in value && value.value };
  return result;
}

/** Babel's printer takes a comment's position to be in the file, and breaks lines by it. */
function relocated({ type, value }: t.Comment, loc: t.Node["loc"]): object {
  if (!value.startsWith("*") || !loc || loc.start.line === 1) return { type, value };
  const above = { line: loc.start.line - 1, column: 0 };
  return { type, value, loc: { start: above, end: above } };
}
