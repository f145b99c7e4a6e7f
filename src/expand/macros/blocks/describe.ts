// Describes what a file does to block enums, for its `ModuleInfo`.
import type * as t from "@babel/types";
import type { AdditionInfo, ModuleInfo, RuntimeChangeInfo } from "../../module-info.js";
import { Diagnostics, placeOf } from "../../../syntax/diagnostics.js";
import type { Definitions } from "../enum/definitions.js";
import { importedNameOf, libraryFunctionOf } from "../../../syntax/imports.js";
import { CHANGING_FUNCTIONS } from "../../../syntax/source-text.js";
import { isTopLevel } from "../../../syntax/statements.js";
import { nameOfTarget, type AddCall } from "./additions.js";

export function describeChanges(
  calls: AddCall[],
  definitions: Definitions,
): Pick<ModuleInfo, "additions" | "runtimeChanges"> {
  return {
    additions: calls.flatMap((it) => (it.isUnsettled ? [] : describeAddition(it, definitions))),
    runtimeChanges: describeRuntimeChanges(calls, definitions),
  };
}

function describeAddition(addition: AddCall, definitions: Definitions): AdditionInfo {
  const { call, target, block, entries, statement } = addition;
  return {
    ...placeOf(call.node),
    macro: block ? "addInBlock" : "add",
    block: block && describeBlock(block.node, definitions),
    entries: entries.map(({ name, value, node, doc }) => {
      const added = target?.added.get(name);
      const assigned = added?.statement === statement ? added?.value : undefined;
      return { ...placeOf(node), name, value, doc, assigned };
    }),
    unconditional: isTopLevel(definitions.evaluator.tree, statement),
    target: describeTarget(call.args[0], definitions),
  };
}

function describeRuntimeChanges(
  additions: AddCall[],
  definitions: Definitions,
): RuntimeChangeInfo[] {
  const { tree } = definitions.evaluator;
  const unsettled = new Map<t.Node, string>(
    additions.flatMap(({ call, isUnsettled }) => (isUnsettled ? [[call.node, call.macro]] : [])),
  );
  return tree.calls.flatMap((call): RuntimeChangeInfo[] => {
    const name = unsettled.get(call) ?? libraryFunctionOf(tree, call);
    const [target, second] = "arguments" in call ? call.arguments : [];
    if (name === undefined || !target || !CHANGING_FUNCTIONS.includes(name)) return [];
    const block = name === "addInBlock" && second ? describeBlock(second, definitions) : undefined;
    return [
      { ...placeOf(call), function: name, target: describeTarget(target, definitions), block },
    ];
  });
}

function describeTarget(node: t.Node, definitions: Definitions): AdditionInfo["target"] {
  const definition = new Diagnostics().attempt(() => definitions.namedBy(node));
  return {
    text: nameOfTarget(node),
    local: definition && definitions.indexOf(definition),
    imported: importedNameOf(definitions.evaluator.tree, node),
  };
}

function describeBlock(node: t.Node, { evaluator }: Definitions): AdditionInfo["block"] {
  const result = new Diagnostics().attempt(() => evaluator.evaluate(node));
  const value = typeof result === "number" || typeof result === "bigint" ? result : undefined;
  return { ...placeOf(node), value, imported: importedNameOf(evaluator.tree, node) };
}
