// Finds the calls of the macros by following each import. Any other use gets the plain function.
import type * as t from "@babel/types";
import { suggest } from "../model/wording.js";
import { fail, type Diagnostics } from "./diagnostics.js";
import { MACRO_SOURCES } from "./source-text.js";
import { importOf, requiredBy } from "./imports.js";
import { isTypeOnly, keyOf, nameOf, pathOf, plainPattern } from "./nodes.js";
import type { Binding } from "./scope.js";
import type { Tree } from "./tree.js";
import { accessOn, isWritten } from "./uses.js";

/** The parameters of each macro, by its name. An optional one ends in "?". */
export type Signatures = Record<string, string[]>;

export const TYPE_NAMES = ["Instance", "Name", "AnyEnum"];

/** These make exports, which no function can. */
const NEED_BUILD = ["exportedEnum", "exportMembers"];
/** What compilers put around the `require` that they make of an import. */
const INTEROP = /^_*(import(Default|Star)|toESM|interop_?require_?(Default|Wildcard))\d*$/i;

export interface MacroCall {
  macro: string;
  node: t.CallExpression;
  /** As many as the macro requires, at least. */
  args: [t.Node, ...t.Node[]];
}

export interface MacroUses {
  /** In source order. */
  calls: MacroCall[];
  /** The statements and declarators that bring the macros in, with the uses of what they bind. */
  imports: Map<t.Node, t.Node[]>;
  /** The macro that each binding holds, or undefined for one that holds the whole module. */
  bindings: Map<Binding, string | undefined>;
}

export function findMacroUses(
  tree: Tree,
  signatures: Signatures,
  diagnostics: Diagnostics,
): MacroUses {
  const uses: MacroUses = { calls: [], imports: new Map(), bindings: new Map() };

  /** `name` is undefined while `node` stands for the whole module. */
  function follow(node: t.Node, name: string | undefined): void {
    const access = name === undefined ? accessOn(tree, node) : undefined;
    const key = access && keyOf(access);
    if (access && key !== undefined) return follow(access, key);
    if (name === "__esModule") return;
    if (TYPE_NAMES.includes(name ?? "")) {
      fail(
        node,
        `The type ${name} cannot be exported from a macro import. Import it from "enumx".`,
      );
    }
    const macro = macroNamed(node, name, signatures);
    const call = callOf(tree, node);
    if (call) uses.calls.push({ macro, node: call, args: argumentsOf(macro, call, signatures) });
    else requirePlain(node, macro);
  }

  function followBinding(holder: t.Node, id: t.Identifier, name: string | undefined): void {
    const scope = tree.scopeOf(id);
    const binding = scope.bindings.get(id.name) ?? scope.varScope.bindings.get(id.name);
    const references = binding?.references ?? [];
    const isType = TYPE_NAMES.includes(name ?? "") || isTypeOnly(tree.parentOf(id) as t.Node);
    if (!isType) macroNamed(id, name, signatures);
    else if (references.length === 0) return;
    if (binding?.redeclaration) {
      fail(
        binding.redeclaration,
        `${id.name} is a macro and cannot be declared again. Rename one.`,
      );
    }
    uses.imports.set(holder, (uses.imports.get(holder) ?? []).concat(references));
    // A variable that is assigned again may hold anything.
    if (references.some((reference) => isWritten(tree, reference))) return;
    if (binding && !isType) uses.bindings.set(binding, name && macroNamed(id, name, signatures));
    for (const reference of references) diagnostics.attempt(() => follow(reference, name));
  }

  function followRequire(required: t.Node): void {
    const call = withInterop(tree, required);
    const access = accessOn(tree, call);
    const name = access && keyOf(access);
    const { parent } = tree.contextOf(access && name !== undefined ? access : call);
    if (parent.type === "ExpressionStatement") return void uses.imports.set(parent, []);
    if (parent.type !== "VariableDeclarator") return follow(call, undefined);
    const parts =
      parent.id.type === "Identifier"
        ? [{ key: name, id: parent.id }]
        : access
          ? undefined
          : plainPattern(parent.id);
    if (!parts || tree.parentOf(tree.parentOf(parent) as t.Node)?.type === "ExportNamedDeclaration")
      return;
    uses.imports.set(parent, []);
    for (const { key, id } of parts) diagnostics.attempt(() => followBinding(parent, id, key));
  }

  for (const statement of tree.program.body) {
    if (isTypeOnly(statement)) continue;
    if (statement.type === "ImportDeclaration" && isMacroSource(statement.source.value)) {
      uses.imports.set(statement, []);
      for (const specifier of statement.specifiers) {
        const name = importOf(tree, specifier)?.path[0];
        diagnostics.attempt(() => followBinding(statement, specifier.local, name));
      }
    } else if (statement.type === "TSImportEqualsDeclaration") {
      if (!isMacroSource(importOf(tree, statement)?.source)) continue;
      uses.imports.set(statement, []);
      diagnostics.attempt(() => followBinding(statement, statement.id, undefined));
    } else if (statement.type === "ExportNamedDeclaration") {
      for (const specifier of isMacroSource(statement.source?.value) ? statement.specifiers : []) {
        if (specifier.type !== "ExportSpecifier" || isTypeOnly(specifier)) continue;
        diagnostics.attempt(() => requirePlain(specifier, nameOf(specifier.local)));
      }
    }
  }

  for (const call of tree.calls) {
    if (isMacroSource(requiredBy(tree, call))) diagnostics.attempt(() => followRequire(call));
  }

  uses.calls.sort((a, b) => tree.orderOf(a.node) - tree.orderOf(b.node));
  return uses;
}

function isMacroSource(source: string | undefined): boolean {
  return source !== undefined && MACRO_SOURCES.includes(source);
}

/** The call of `callee`, also as compilers write it: `(0, macro_1.enumx)(…)`. */
function callOf(tree: Tree, callee: t.Node): t.CallExpression | undefined {
  const { parent, slot, outer } = tree.contextOf(callee);
  if (parent.type === "SequenceExpression") {
    const [first, second, third] = parent.expressions;
    const unbinds = first?.type === "NumericLiteral" && second === outer && !third;
    return unbinds ? callOf(tree, parent) : undefined;
  }
  if (parent.type !== "CallExpression" || slot !== "callee") return undefined;
  return parent.arguments.some(({ type }) => type === "SpreadElement") ? undefined : parent;
}

function withInterop(tree: Tree, required: t.Node): t.Node {
  const { parent, outer } = tree.contextOf(required);
  if (parent.type !== "CallExpression" || parent.arguments[0] !== outer) return required;
  const { root, keys } = pathOf(parent.callee);
  const names = root.type === "Identifier" ? [root.name, ...keys] : keys;
  return names.some((name) => INTEROP.test(name)) ? parent : required;
}

function requirePlain(node: t.Node, macro: string): void {
  if (!NEED_BUILD.includes(macro)) return;
  fail(
    node,
    `The macro ${macro} is used as a value, but it exists only at build time. Call it directly, with its arguments written out, and import it from "enumx/macro" in each file that needs it.`,
  );
}

function macroNamed(node: t.Node, name: string | undefined, signatures: Signatures): string {
  if (name === undefined || name === "default") return "enumx";
  if (Object.hasOwn(signatures, name)) return name;
  const advice = suggest(name, Object.keys(signatures));
  return fail(node, `There is no macro "${name}". ${advice} Run-time functions come from "enumx".`);
}

function argumentsOf(
  macro: string,
  call: t.CallExpression,
  signatures: Signatures,
): MacroCall["args"] {
  const parameters = signatures[macro] as string[];
  const required = parameters.filter((name) => !name.endsWith("?")).length;
  const usage = `Call it as ${macro}(${parameters.join(", ")}).`;
  const extra = call.arguments[parameters.length];
  if (extra) fail(extra, `${macro} has too many arguments. ${usage}`);
  if (call.arguments.length < required) fail(call, `${macro} has too few arguments. ${usage}`);
  return call.arguments as MacroCall["args"];
}
