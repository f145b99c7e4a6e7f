// A library that needs no enumx has `define` in its own bundle, under any name. It is known by
// what it does.
import type * as t from "@babel/types";
import { isFunction, keyOf, pathOf, stringOf, unwrap } from "../../syntax/nodes.js";
import type { Binding } from "../../syntax/scope.js";
import type { Tree } from "../../syntax/tree.js";
import { isWritten } from "../../syntax/uses.js";

/** What `node` stands for, through top-level bindings that get one value and no other. */
export function constantValueOf(tree: Tree, node: t.Node): t.Node {
  const seen = new Set<Binding>();
  for (node = unwrap(node); node.type === "Identifier";) {
    const declared = tree.scope.bindings.get(node.name);
    const binding = declared?.id === node ? declared : tree.bindingOf(node);
    const value = binding && !seen.has(binding) && onlyValueOf(tree, binding);
    if (!value) break;
    seen.add(binding);
    node = unwrap(value);
  }
  // Before a type checker, expansion writes `true ? definition : typedCall`.
  if (node.type !== "ConditionalExpression" || node.test.type !== "BooleanLiteral") return node;
  return node.test.value ? unwrap(node.consequent) : node;
}

function onlyValueOf(tree: Tree, binding: Binding): t.Node | null | undefined {
  const { declaration, id, kind, redeclaration, references, scope } = binding;
  const mayChange = scope.seenByEval || references.some((use) => isWritten(tree, use));
  if (scope !== tree.scope || redeclaration || (kind !== "const" && mayChange)) return undefined;
  if (declaration.type === "FunctionDeclaration") return declaration;
  const isPlain = declaration.type === "VariableDeclarator" && declaration.id === id;
  const holder = isPlain ? tree.parentOf(tree.parentOf(declaration) as t.Node) : undefined;
  const alwaysRuns = holder?.type === "Program" || holder?.type === "ExportNamedDeclaration";
  return isPlain && alwaysRuns ? declaration.init : undefined;
}

/** The dotted name of a global, such as "Object.freeze". */
export function globalPathOf(tree: Tree, node: t.Node): string | undefined {
  const { root, keys } = pathOf(node);
  const name = root.type === "Identifier" ? tree.globalNameOf(root) : undefined;
  return name && [name, ...keys].join(".");
}

/**
 * The members and the description, if `call` does what `define` does: by a function, or in place.
 */
export function argumentsOfDefine(tree: Tree, call: t.CallExpression): t.Node[] | undefined {
  const callee = constantValueOf(tree, call.callee);
  if (!isPlainFunction(callee)) return frozenWithSpec(tree, call);
  const [only, another] = callee.body.type === "BlockStatement" ? callee.body.body : [callee.body];
  const result = only?.type === "ReturnStatement" ? only.argument : only;
  const parts = result && !another ? frozenWithSpec(tree, result) : undefined;
  const areParameters = parts?.every((part, i) => {
    const binding = tree.bindingOf(part);
    return binding && binding.id === callee.params[i];
  });
  return areParameters ? call.arguments : undefined;
}

/** `[a, b]` for `Object.freeze(Object.defineProperty(a, Symbol.for("enumx"), { value: b }))`. */
function frozenWithSpec(tree: Tree, node: t.Node): t.Node[] | undefined {
  const argumentsOf = (name: string, call: t.Node | undefined): t.Node[] =>
    call?.type === "CallExpression" && globalPathOf(tree, call.callee) === name
      ? call.arguments
      : [];
  const [frozen] = argumentsOf("Object.freeze", node);
  const [members, key, descriptor] = argumentsOf("Object.defineProperty", frozen);
  if (!members || !key || descriptor?.type !== "ObjectExpression") return undefined;
  const [symbol] = argumentsOf("Symbol.for", constantValueOf(tree, key));
  const [field, another] = descriptor.properties;
  const isValue = field?.type === "ObjectProperty" && keyOf(field) === "value" && !another;
  return isValue && stringOf(symbol) === "enumx" ? [members, field.value] : undefined;
}

function isPlainFunction(node: t.Node): node is t.Function {
  return isFunction(node) && !node.async && !node.generator;
}
