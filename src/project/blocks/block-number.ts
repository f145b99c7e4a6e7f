// The block that an `addInBlock` call names, where that is a constant of another module.
import type { Evaluator } from "../../expand/constants/evaluator.js";
import type { ConstValue } from "../../expand/constants/values.js";
import type { AdditionInfo } from "../../expand/module-info.js";
import { planExpansion } from "../../expand/plan.js";
import type { Integer } from "../../model/registry.js";
import { remember } from "../../modules/collections.js";
import { ifKnown } from "../../syntax/diagnostics.js";
import type { Module } from "../../modules/module.js";
import type { Project } from "../sources/project.js";

const evaluators = new WeakMap<Module, Evaluator | undefined>();

/** Undefined if the call has no block, or only run time knows it. */
export function blockNumberOf(
  project: Project,
  module: Module,
  { block }: Pick<AdditionInfo, "block">,
): Integer | undefined {
  if (block?.value !== undefined || !block?.imported) return block?.value;
  const found = project.follow(module, block.imported);
  if ("problem" in found) return undefined;
  const { name, local, rest } = found;
  const members = rest.length === 1 ? found.module.enumExportedAs(name)?.members : undefined;
  const value =
    members?.find((member) => member.name === rest[0])?.value ??
    (local === undefined ? undefined : constantIn(found.module, local, rest));
  if (typeof value !== "bigint" && !Number.isSafeInteger(value)) return undefined;
  return Number.isSafeInteger(Number(value)) ? Number(value) : (value as bigint);
}

/** What `keys` lead to from a top-level binding, once the module has run. */
function constantIn(module: Module, name: string, keys: string[]): ConstValue {
  const evaluator = remember(evaluators, module, () => evaluatorOf(module));
  if (!evaluator) return undefined;
  const { scope, program } = evaluator.tree;
  const binding = scope.bindings.get(name);
  // Reading at the last statement that runs makes the evaluator see each change to an object.
  const end = program.body.findLast(({ type }) => type !== "FunctionDeclaration");
  if (!end || scope.seenByEval) return undefined;
  return ifKnown(() =>
    keys.reduce<ConstValue>(
      (owner, key) => evaluator.propertyOf(owner, key, end),
      binding ? evaluator.binding(binding, binding.id) : evaluator.enums.generated.get(name),
    ),
  );
}

/** The build's own evaluator, which knows the module's enums and generated exports too. */
function evaluatorOf({ tree }: Module): Evaluator | undefined {
  return tree && planExpansion(tree.program, {}).file.definitions.evaluator;
}
