// For Babel hosts. It uses the host's own Babel, so the nodes suit whichever version that is.
import type * as Babel from "@babel/core";
import type * as t from "@babel/types";
import { isNode } from "../syntax/nodes.js";
import type { Changes, Edit } from "./output.js";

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
  const editOf = new Map(edits.map((edit) => [edit.node, edit]));
  const built = new Map<t.Node, t.Node[]>();
  const parsed = new Map<string, t.Statement[]>();

  function parse(code: string, origin: t.Node, kept?: Map<string, t.Node>): t.Statement[] {
    const statements = parsed.get(code) ?? babel.template.statements.ast(code, PARSE_OPTIONS);
    parsed.set(code, statements);
    return copy(statements, origin.loc, kept) as t.Statement[];
  }

  function replacementOf(node: t.Node): t.Node[] {
    const edit = editOf.get(node);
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
  for (const { statement, side, code } of insertions) {
    const earlier = inserted[side].get(statement) ?? [];
    inserted[side].set(statement, earlier.concat(parse(code, statement)));
  }

  // Each list is rebuilt once, however many of its elements change.
  const rebuilt = new Set<unknown>();
  for (const node of [...editOf.keys(), ...insertions.map(({ statement }) => statement)]) {
    const parent = tree.parentOf(node) as unknown as Fields;
    const slot = tree.slotOf(node);
    const holder = parent[slot];
    if (!Array.isArray(holder)) {
      const [replacement] = replacementOf(node);
      parent[slot] = replacement ?? (slot === "init" ? null : { type: "EmptyStatement" });
      if (replacement) moveComments(node, replacement, replacement);
    } else if (!rebuilt.has(holder)) {
      rebuilt.add(holder);
      rebuild(holder as (t.Node | null)[], (old) => [
        inserted.before.get(old) ?? [],
        replacementOf(old),
        inserted.after.get(old) ?? [],
      ]);
    }
  }
}

/** In place, since Babel may be part-way through the list. Comments outlive removed nodes. */
function rebuild(
  list: (t.Node | null)[],
  change: (old: t.Node) => [before: t.Node[], own: t.Node[], after: t.Node[]],
): void {
  let orphans: t.Comment[] = [];
  const result = list.flatMap((old) => {
    if (!old) return [old];
    const [before, own, after] = change(old);
    const [first] = own;
    if (first && first !== old) moveComments(old, first, after.at(-1) ?? (own.at(-1) as t.Node));
    if (!first) orphans.push(...(old.leadingComments ?? []));
    const nodes = [...before, ...own, ...after];
    if (nodes[0] && orphans.length > 0) {
      nodes[0].leadingComments = [...orphans, ...(nodes[0].leadingComments ?? [])];
      orphans = [];
    }
    return nodes;
  });
  list.length = 0;
  for (const node of result) list.push(node);
}

function moveComments(from: t.Node, first: t.Node, last: t.Node): void {
  const { leadingComments, trailingComments } = from;
  if (leadingComments) {
    first.leadingComments = [...new Set([...leadingComments, ...(first.leadingComments ?? [])])];
  }
  if (trailingComments) last.trailingComments = trailingComments;
}

/** A fresh copy of parsed code, located at what it replaces, with the kept nodes put in. */
function copy(value: unknown, loc: t.Node["loc"], kept?: Map<string, t.Node>): unknown {
  if (Array.isArray(value)) return value.map((element) => copy(element, loc, kept));
  if (!isNode(value)) return value;
  const placeholder = value.type === "ObjectProperty" && value.shorthand ? value.value : value;
  const original = placeholder.type === "Identifier" && kept?.get(placeholder.name);
  if (original) return original;

  const result: Fields = {};
  for (const key in value) {
    const field = (value as unknown as Fields)[key];
    if (field !== undefined && key !== "trailingComments") result[key] = copy(field, loc, kept);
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
