// What the code around an expression does with its value.
import type * as t from "@babel/types";
import { isMemberAccess, keyOf, unwrap, type MemberAccess } from "./nodes.js";
import type { Tree } from "./tree.js";

const READING_METHODS = new Set(
  "at concat entries flat hasOwnProperty includes indexOf join keys lastIndexOf slice toReversed toSorted toString values with".split(
    " ",
  ),
);
/** These hand the array to their callback, as its last argument. */
const VISITING_METHODS = new Map([
  ..."every filter find findIndex findLast findLastIndex flatMap forEach map some"
    .split(" ")
    .map((name): [string, number] => [name, 2]),
  ["reduce", 3],
  ["reduceRight", 3],
]);

/** The `node.key` or `node[key]` around `node`. */
export function accessOn(tree: Tree, node: t.Node): MemberAccess | undefined {
  const { parent, slot } = tree.contextOf(node);
  return isMemberAccess(parent) && slot === "object" ? parent : undefined;
}

/** The end of `node.a.b`, if the code around `node` reads the keys of `path` from it. */
export function accessAlong(tree: Tree, node: t.Node, path: string[]): t.Node | undefined {
  for (const key of path) {
    const access = accessOn(tree, node);
    if (access?.type !== "MemberExpression" || keyOf(access) !== key) return undefined;
    node = access;
  }
  return node;
}

/** The keys that are read from a top-level name after `path`: `Fruit` in `ns.Fruit.Apple`. */
export function keysReadFrom(tree: Tree, name: string, path: string[]): string[] {
  const keys = tree.scope.bindings.get(name)?.references.flatMap((reference) => {
    const object = accessAlong(tree, reference, path);
    const access = object && accessOn(tree, object);
    return (access && keyOf(access)) ?? [];
  });
  return [...new Set(keys)];
}

export function isCalled(tree: Tree, node: t.Node): boolean {
  const { slot } = tree.contextOf(node);
  return slot === "callee" || slot === "tag";
}

/** Whether the code around `node` tests it, and so may expect it to be undefined. */
export function isProbed(tree: Tree, node: t.Node): boolean {
  const { parent, slot } = tree.contextOf(node);
  const operator = "operator" in parent ? parent.operator : "";
  if (parent.type === "LogicalExpression") return slot === "left";
  return (
    slot === "test" ||
    /^(typeof|!|[!=]==?)$/.test(operator ?? "") ||
    /^(SpreadElement|OptionalMemberExpression|VariableDeclarator)$/.test(parent.type)
  );
}

export function isWritten(tree: Tree, node: t.Node): boolean {
  const { parent, slot } = tree.contextOf(node);
  switch (parent.type) {
    case "AssignmentExpression":
    case "AssignmentPattern":
    case "ForInStatement":
    case "ForOfStatement":
      return slot === "left";
    case "UpdateExpression":
    case "ArrayPattern":
    case "RestElement":
      return true;
    case "UnaryExpression":
      return parent.operator === "delete";
    case "ObjectProperty":
      return slot === "value" && tree.parentOf(parent)?.type === "ObjectPattern";
    default:
      return false;
  }
}

/** Whether the array or object at `node` is only looked into here: not changed, kept or compared. */
export function isOnlyRead(tree: Tree, node: t.Node): boolean {
  const access = accessOn(tree, node);
  if (access)
    return isCalled(tree, access) ? callOnlyReads(tree, access) : !isWritten(tree, access);
  const { parent, slot } = tree.contextOf(node);
  switch (parent.type) {
    case "SpreadElement":
    case "JSXSpreadAttribute":
      return true;
    case "ForInStatement":
    case "ForOfStatement":
      return slot === "right";
    case "BinaryExpression":
      return parent.operator === "in" && slot === "right";
    case "VariableDeclarator":
      return parent.id.type !== "Identifier";
    default:
      return false;
  }
}

export function isReadingMethod(name: string): boolean {
  return READING_METHODS.has(name) || VISITING_METHODS.has(name);
}

function callOnlyReads(tree: Tree, method: MemberAccess): boolean {
  const name = keyOf(method) ?? "";
  if (READING_METHODS.has(name)) return true;
  const harmlessParameters = VISITING_METHODS.get(name);
  const { parent } = tree.contextOf(method);
  const [first] = "arguments" in parent ? parent.arguments : [];
  const callback = first && unwrap(first);
  return (
    harmlessParameters !== undefined &&
    callback?.type === "ArrowFunctionExpression" &&
    callback.params.length <= harmlessParameters &&
    callback.params.every(({ type }) => type !== "RestElement")
  );
}

/** The expression that a `const` was given, if `node` names one. Otherwise `node`, unwrapped. */
export function throughConst(tree: Tree, node: t.Node): t.Node {
  const { kind, declaration } = tree.bindingOf(unwrap(node)) ?? {};
  const isPlain =
    declaration?.type === "VariableDeclarator" && declaration.id.type === "Identifier";
  return unwrap((kind === "const" && isPlain && declaration.init) || node);
}
