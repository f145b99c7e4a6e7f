// A library that needs no enumx has the helpers of enumx/internal in its own bundle, under any
// name. They are known by what they do.
import type * as t from "@babel/types";
import { isFunction, keyOf, pathOf, stringOf, unwrap } from "../expand/syntax/nodes.js";
import type { Binding } from "../expand/syntax/scope.js";
import type { Tree } from "../expand/syntax/tree.js";
import { accessOn, isCalled, isWritten } from "../expand/syntax/uses.js";
import { remember } from "./remember.js";

const verdicts = new WeakMap<t.Node, boolean>();
const READERS = /^Object\.(keys|hasOwn|prototype\.hasOwnProperty\.call)$/;

/** What `node` stands for, through top-level bindings that get one value and no other. */
export function settledValueOf(tree: Tree, node: t.Node): t.Node {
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

/** "Object.freeze" for that global. */
export function globalPathOf(tree: Tree, node: t.Node): string | undefined {
  const { root, keys } = pathOf(node);
  const name = root.type === "Identifier" ? tree.globalNameOf(root) : undefined;
  return name && [name, ...keys].join(".");
}

/** The members and the description, if `call` does what `define` does: by a function, or in place. */
export function argumentsOfDefine(tree: Tree, call: t.CallExpression): t.Node[] | undefined {
  const callee = settledValueOf(tree, call.callee);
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
  const [symbol] = argumentsOf("Symbol.for", settledValueOf(tree, key));
  const [field, another] = descriptor.properties;
  const isValue = field?.type === "ObjectProperty" && keyOf(field) === "value" && !another;
  return isValue && stringOf(symbol) === "enumx" ? [members, field.value] : undefined;
}

/** Whether `callee` is `withReverseKeys`: it gives back its argument, with hidden keys added. */
export function onlyAddsKeys(tree: Tree, callee: t.Node): boolean {
  const fn = settledValueOf(tree, callee);
  return isPlainFunction(fn) && remember(verdicts, fn, () => keepsMembers(tree, fn));
}

function keepsMembers(tree: Tree, fn: t.Function): boolean {
  const statements = fn.body.type === "BlockStatement" ? fn.body.body : [fn.body];
  const last = statements.at(-1);
  const result = last?.type === "ReturnStatement" ? last.argument : last;
  const returned = result?.type === "SequenceExpression" ? result.expressions.at(-1) : result;
  if (!returned || tree.bindingOf(returned)?.id !== fn.params[0]) return false;
  const ownerOf = (node: t.Node): t.Node | undefined => [...tree.ancestry(node)].find(isFunction);
  const inside = [...tree.nodes].filter(({ start, end }) => start! > fn.start! && end! <= fn.end!);
  const isEarlyReturn = (node: t.Node): boolean =>
    node.type === "ReturnStatement" && node !== last && ownerOf(node) === fn;
  if (inside.some(isEarlyReturn)) return false;

  // It could reach the object by another name.
  const unnamed = (tree.globals.get("arguments") ?? []).flatMap((use) => [...tree.ancestry(use)]);

  // The argument may only be read, be given a key that is made from a value, or be passed on.
  const functions = new Set([fn]);
  for (const current of functions) {
    const [first] = current.params;
    if (first?.type !== "Identifier" || unnamed.includes(current)) return false;
    const parameter = tree.scopeOf(current.body).bindings.get(first.name);
    if (!parameter || parameter.scope.seenByEval) return false;
    for (const use of parameter.references.filter((use) => use !== returned)) {
      const access = accessOn(tree, use);
      if (access && !isWritten(tree, access) && !isCalled(tree, access)) continue;
      const call = tree.parentOf(use);
      if (call?.type !== "CallExpression" || call.arguments[0] !== use) return false;
      const next = settledValueOf(tree, call.callee);
      if (isPlainFunction(next)) functions.add(next);
      else if (!isHarmless(tree, call)) return false;
    }
  }
  return true;
}

function isHarmless(tree: Tree, { callee, arguments: [, key] }: t.CallExpression): boolean {
  const name = globalPathOf(tree, callee) ?? "";
  if (name !== "Object.defineProperty") return READERS.test(name);
  if (key?.type === "BinaryExpression") return stringOf(key.left) === "" && key.operator === "+";
  return key?.type === "TemplateLiteral" && key.expressions.length === 1;
}

function isPlainFunction(node: t.Node): node is t.Function {
  return isFunction(node) && !node.async && !node.generator;
}
