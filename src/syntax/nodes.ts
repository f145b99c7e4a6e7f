// Questions about one node that need no knowledge of its surroundings.
import type * as t from "@babel/types";

const WRAPPERS = new Set([
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSInstantiationExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
  "TypeCastExpression",
]);

export function isNode(value: unknown): value is t.Node {
  return typeof (value as Partial<t.Node> | null | undefined)?.type === "string";
}

export function startOf(node: t.Node | t.Comment): number {
  return node.start as number;
}

export function endOf(node: t.Node | t.Comment): number {
  return node.end as number;
}

/** What `node` wraps without changing its value: types, parentheses, coverage counters. */
export function wrapped(node: t.Node): t.Node | undefined {
  if (WRAPPERS.has(node.type)) return (node as t.TSAsExpression).expression;
  if (node.type !== "SequenceExpression") return undefined;
  return node.expressions.slice(0, -1).every(isCoverageCounter)
    ? node.expressions.at(-1)
    : undefined;
}

export function unwrap(node: t.Node): t.Node {
  for (let inner = wrapped(node); inner; inner = wrapped(node)) node = inner;
  return node;
}

/** `cov_x().s[0]++`: under `jest --coverage`, Istanbul runs before a preset's macros do. */
export function isCoverageCounter(node: t.Node): boolean {
  if (node.type === "ExpressionStatement") return isCoverageCounter(node.expression);
  if (node.type !== "UpdateExpression") return false;
  let root: t.Node = node.argument;
  while (root.type === "MemberExpression") root = root.object;
  if (root.type !== "CallExpression" || root.callee.type !== "Identifier") return false;
  return !node.loc && root.callee.name.startsWith("cov_");
}

export type MemberAccess = t.MemberExpression | t.OptionalMemberExpression;

export function isMemberAccess(node: t.Node | undefined): node is MemberAccess {
  return node?.type === "MemberExpression" || node?.type === "OptionalMemberExpression";
}

export function isFunctionLiteral(
  node: t.Node,
): node is t.ArrowFunctionExpression | t.FunctionExpression {
  return node.type === "ArrowFunctionExpression" || node.type === "FunctionExpression";
}

export function isFunction(node: t.Node): node is t.Function {
  return "params" in node && "body" in node;
}

/** The key of `a.b`, `a["b"]` or `{ b: … }`, if the text alone gives it. */
export function keyOf(node: t.Node): string | undefined {
  const key = isMemberAccess(node) ? node.property : "key" in node ? node.key : undefined;
  if (!key) return undefined;
  if ("computed" in node && node.computed) return stringOf(unwrap(key));
  if (key.type === "NumericLiteral") return String(key.value);
  return key.type === "Identifier" ? key.name : stringOf(key);
}

export function stringOf(node: t.Node | undefined): string | undefined {
  if (node?.type === "StringLiteral") return node.value;
  if (node?.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0]?.value.cooked ?? undefined;
}

export function nameOf(node: t.Identifier | t.StringLiteral): string {
  return node.type === "Identifier" ? node.name : node.value;
}

export function membersOfDeclaration(node: t.TSEnumDeclaration): t.TSEnumMember[] {
  // Babel 8 keeps them under `body`.
  return node.body?.members ?? node.members;
}

/** A statement without its `export`. */
export function declarationIn(statement: t.Node): t.Node {
  return (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
}

export function isTypeOnly(node: t.Node): boolean {
  const { importKind, exportKind } = node as { importKind?: string; exportKind?: string };
  return importKind === "type" || importKind === "typeof" || exportKind === "type";
}

export function identifiersIn(pattern?: t.Node | null): t.Identifier[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern];
    case "ObjectPattern":
      return pattern.properties.flatMap(identifiersIn);
    case "ArrayPattern":
      return pattern.elements.flatMap(identifiersIn);
    case "ObjectProperty":
      return identifiersIn(pattern.value);
    case "AssignmentPattern":
      return identifiersIn(pattern.left);
    case "RestElement":
      return identifiersIn(pattern.argument);
    case "TSParameterProperty":
      return identifiersIn(pattern.parameter);
    default:
      return [];
  }
}

/** The parts of `{ a, b: c }`; undefined if it has defaults, nesting or a rest. */
export function plainPattern(pattern: t.Node): { key: string; id: t.Identifier }[] | undefined {
  if (pattern.type !== "ObjectPattern") return undefined;
  const parts = [];
  for (const property of pattern.properties) {
    const key = keyOf(property);
    if (property.type !== "ObjectProperty" || property.value.type !== "Identifier")
      return undefined;
    if (key === undefined) return undefined;
    parts.push({ key, id: property.value });
  }
  return parts;
}

/** The root and keys of `a.b.c`. */
export function pathOf(node: t.Node): { root: t.Node; keys: string[] } {
  const keys: string[] = [];
  let root = unwrap(node);
  while (root.type === "MemberExpression") {
    const key = keyOf(root);
    if (key === undefined) break;
    keys.push(key);
    root = unwrap(root.object);
  }
  return { root, keys: keys.reverse() };
}

/** The text of the doc comment before `node`, without its margin. */
export function docOf(node: t.Node): string | undefined {
  const comment = node.leadingComments?.findLast(
    ({ type, value }) => type === "CommentBlock" && value.startsWith("*"),
  );
  const lines = comment?.value.slice(1).split(/\r\n|[\n\r]/);
  const text = lines?.map((line, i) => (i ? line.replace(/^\s*(\* ?)?/, "") : line).trimEnd());
  return text?.join("\n").trim() || undefined;
}
