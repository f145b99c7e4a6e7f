// The TypeScript enums of a module, and whether a macro call adopts each.
import { SIGNATURES } from "../expand/plan.js";
import { kindDefinedBy } from "../model/kinds.js";
import { problemAt, type Problem } from "../modules/files/problem.js";
import { remember } from "../modules/collections.js";
import { Diagnostics, placeOf } from "../syntax/diagnostics.js";
import { enumNamedBy, enumsIn, type MergedEnum } from "../syntax/enums.js";
import { findMacroUses, type MacroUses } from "../syntax/macro-calls.js";
import type { Tree } from "../syntax/tree.js";
import { DECLARATION_FILE } from "../modules/files/paths.js";
import type { Module } from "../modules/module.js";

export interface TypeScriptEnum extends MergedEnum {
  module: Module;
  tree: Tree;
  isAdopted: boolean;
}

const macroUses = new WeakMap<Tree, MacroUses>();

/** The macro calls that the expander finds. Their errors are dropped, since it reports them. */
export function macroUsesIn(tree: Tree): MacroUses {
  return remember(macroUses, tree, () => findMacroUses(tree, SIGNATURES, new Diagnostics()));
}

/** None if the module has a syntax error. */
export function typeScriptEnumsIn(module: Module): TypeScriptEnum[] {
  const { tree } = module;
  if (!tree) return [];
  const defining = macroUsesIn(tree).calls.filter(({ macro }) => kindDefinedBy(macro));
  const adopted = new Set(defining.map(({ args }) => enumNamedBy(tree, args[0])));
  return enumsIn(tree).map((merged) => {
    const isAdopted = merged.blocks.some((block) => adopted.has(block));
    return { ...merged, module, tree, isAdopted };
  });
}

/**
 * Warns of each `declare enum` that nothing adopts: it compiles, and is then missing at run time.
 * A `const enum` needs no object, and beside an ordinary block `declare` only adds to the type.
 */
export function findForgottenCalls(modules: Module[]): Problem[] {
  return modules
    .filter(({ file }) => !DECLARATION_FILE.test(file))
    .flatMap(typeScriptEnumsIn)
    .filter(({ isAdopted, first }) => !isAdopted && !first.const)
    .filter(({ blocks }) => blocks.every((block) => block.declare))
    .map(({ module, name, first }) => {
      const message = `${name} is only declared, so it does not exist at run time. Write enumx(${name}) under it, or move it to a .d.ts file if other code supplies it.`;
      return problemAt("warning", module.file, placeOf(first), message);
    });
}
