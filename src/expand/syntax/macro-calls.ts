// Finds the calls of the macros by following each import, and refuses every other use.
import type * as t from "@babel/types";
import { suggest } from "../../model/wording.js";
import { fail, type Faults } from "../faults/collect.js";
import { MACRO_SOURCES } from "../mentions-macro.js";
import { importOf, requiredBy } from "./imports.js";
import { isTypeOnly, keyOf, plainPattern, stringOf } from "./nodes.js";
import type { Tree } from "./tree.js";
import { accessOn } from "./uses.js";

/** The parameters of each macro, by its name. An optional one ends in "?". */
export type Signatures = Record<string, string[]>;

const TYPE_NAMES = ["Instance", "Name", "AnyEnum"];

export interface MacroCall {
  macro: string;
  node: t.CallExpression;
  /** As many as the macro requires, at least. */
  args: [t.Node, ...t.Node[]];
}

export interface MacroUses {
  /** In source order. */
  calls: MacroCall[];
  /** The statements and declarators that bring the macros in. */
  imports: t.Node[];
}

export function findMacroUses(tree: Tree, signatures: Signatures, faults: Faults): MacroUses {
  const uses: MacroUses = { calls: [], imports: [] };

  /** `name` is undefined while `node` stands for the whole module. */
  function follow(node: t.Node, name: string | undefined): void {
    const access = name === undefined ? accessOn(tree, node) : undefined;
    const key = access && keyOf(access);
    if (access && key !== undefined) return follow(access, key);
    const { parent, slot } = tree.contextOf(node);
    if (parent.type === "ExportSpecifier" && TYPE_NAMES.includes(name ?? "")) {
      fail(
        node,
        `The type ${name} cannot be exported from a macro import. Import it from "enumx".`,
      );
    }
    const macro = macroNamed(node, name, signatures);
    if (parent.type !== "CallExpression" || slot !== "callee") {
      fail(
        node,
        `The macro ${macro} is used as a value, but it exists only at build time. Call it directly, and import it from "enumx/macro" in each file that needs it.`,
      );
    }
    uses.calls.push({ macro, node: parent, args: argumentsOf(macro, parent, signatures) });
  }

  function followBinding(id: t.Identifier, name: string | undefined): void {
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
    for (const reference of references) faults.attempt(() => follow(reference, name));
  }

  function followRequire(call: t.Node): void {
    const access = accessOn(tree, call);
    const name = access && keyOf(access);
    const { parent } = tree.contextOf(access && name !== undefined ? access : call);
    if (parent.type === "ExpressionStatement") return void uses.imports.push(parent);
    if (parent.type !== "VariableDeclarator") return follow(call, undefined);
    const parts =
      parent.id.type === "Identifier"
        ? [{ key: name, id: parent.id }]
        : access
          ? undefined
          : plainPattern(parent.id);
    if (!parts) {
      fail(parent.id, 'Take the macros by name: const { enumx } = require("enumx/macro").');
    }
    uses.imports.push(parent);
    for (const { key, id } of parts) faults.attempt(() => followBinding(id, key));
  }

  for (const statement of tree.program.body) {
    if (isTypeOnly(statement)) continue;
    if (statement.type === "ImportDeclaration" && isMacroSource(statement.source.value)) {
      uses.imports.push(statement);
      for (const specifier of statement.specifiers) {
        const name = importOf(tree, specifier)?.path[0];
        faults.attempt(() => followBinding(specifier.local, name));
      }
    } else if (statement.type === "TSImportEqualsDeclaration") {
      if (!isMacroSource(importOf(tree, statement)?.source)) continue;
      uses.imports.push(statement);
      faults.attempt(() => followBinding(statement.id, undefined));
    } else if ("source" in statement && isMacroSource(statement.source?.value)) {
      if ("specifiers" in statement && statement.specifiers?.every(isTypeOnly)) continue;
      faults.add(
        statement,
        'Macros cannot be re-exported: they exist only at build time. Import them from "enumx/macro" in each file that needs them.',
      );
    }
  }

  for (const call of tree.calls) {
    if (isMacroSource(requiredBy(tree, call))) faults.attempt(() => followRequire(call));
    else if (isMacroSource(dynamicImportOf(call))) {
      faults.add(call, "Macros cannot be loaded at run time. Use an import declaration.");
    }
  }

  uses.calls.sort((a, b) => tree.orderOf(a.node) - tree.orderOf(b.node));
  return uses;
}

function isMacroSource(source: string | undefined): boolean {
  return source !== undefined && MACRO_SOURCES.includes(source);
}

function dynamicImportOf(call: t.CallExpression | t.ImportExpression): string | undefined {
  if (call.type === "ImportExpression") return stringOf(call.source);
  return call.callee.type === "Import" ? stringOf(call.arguments[0]) : undefined;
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
  const spread = call.arguments.find(({ type }) => type === "SpreadElement");
  if (spread) fail(spread, `The arguments of ${macro} cannot be spread. ${usage}`);
  const extra = call.arguments[parameters.length];
  if (extra) fail(extra, `${macro} has too many arguments. ${usage}`);
  if (call.arguments.length < required) fail(call, `${macro} has too few arguments. ${usage}`);
  return call.arguments as MacroCall["args"];
}
