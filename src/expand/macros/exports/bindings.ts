// Works out the bindings of `exportedEnum` and `exportMembers`.
import type * as t from "@babel/types";
import { memberPath } from "../../../model/wording.js";
import type { Definition, Definitions } from "../enum/definitions.js";
import { fail, placeOf, where } from "../../../syntax/diagnostics.js";
import type { EvaluatedMember } from "../enum/evaluate.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import { importedNameOf } from "../../../syntax/imports.js";
import { isTopLevel, runsAfter, statementOf } from "../../../syntax/statements.js";
import type { Tree } from "../../../syntax/tree.js";
import { nameOfTarget } from "../blocks/additions.js";
import type { FileContext } from "../context.js";
import { ExportNames } from "./free-names.js";

export interface ExportPlan {
  call: MacroCall;
  definition: Definition;
  statement: t.Node;
  members: EvaluatedMember[];
  /** The name under which the enum itself is to be exported, if the source does not do that. */
  enumExport?: string;
  /** Shared by all the plans of a file. */
  names: ExportNames;
}

const IF_COMPILED = "If another compiler has rewritten this file, run enumx before it.";

export function planExports(calls: MacroCall[], file: FileContext): ExportPlan[] {
  const { tree, output, definitions, diagnostics } = file;
  if (calls.length === 0) return [];
  const names = new ExportNames(tree, output.format, definitions.evaluator.usedGlobals);
  return diagnostics.each(calls, (call) => planExport(call, names, file));
}

/** Plans the export of a definition's own members, which later values can then use. */
function planExport(
  call: MacroCall,
  names: ExportNames,
  file: FileContext,
): ExportPlan | undefined {
  const { tree, definitions } = file;
  const statement = statementOf(tree, call.node);
  const standsAlone = tree.contextOf(call.node).parent.type === "ExpressionStatement";
  if (
    !statement ||
    !isTopLevel(tree, statement) ||
    (call.macro === "exportMembers" && !standsAlone)
  ) {
    fail(
      call.node,
      `${call.macro} makes exports, so it must be a statement at the top level of the module. Move it there${call.macro === "exportedEnum" ? ", or use enumx" : ""}.`,
    );
  }
  const definition =
    call.macro === "exportedEnum" ? definitions.of(call) : targetOf(call, definitions);
  if (!definition) return undefined;
  names.requireExportsKept(call.macro, statement);
  const { unsettled, specification, evaluated, checked, binding } = definition;
  if (unsettled && specification.entries.some(({ isGap }) => isGap)) {
    fail(
      call.node,
      `${call.macro} must know each name to export it, but ${unsettled.message} ${IF_COMPILED}`,
    );
  }
  const plan: ExportPlan = { call, definition, statement, members: [], names };
  if (call.macro === "exportedEnum") {
    const name = (plan.enumExport = enumExportOf(plan, standsAlone, tree));
    if (name !== undefined) definition.exported.push({ ...placeOf(call.node), name });
  }
  if (unsettled && !binding && !(standsAlone && plan.enumExport)) {
    fail(
      call.node,
      `Its members are read from the enum at run time, so that needs a name. Write const name = ${call.macro}(…).`,
    );
  }
  const members = unsettled
    ? evaluated.map((it) => ({ ...it, value: undefined }))
    : checked.members;
  for (const member of members) addMember(plan, member, file);
  return plan;
}

/** Adds what the file has added to a block enum by the time of the call. */
export function exportAdditions(plan: ExportPlan, file: FileContext): void {
  const { additions, valueAt } = plan.definition;
  for (const { statement, entries } of additions) {
    if (!runsAfter(file.tree, plan.statement, statement)) continue;
    for (const { name, node, doc, isGap } of entries) {
      if (isGap) {
        const message = `${plan.call.macro} must know each name to export it, but only run time knows this. Move the addition below it.`;
        file.diagnostics.add(node, message);
        continue;
      }
      addMember(plan, { name, node, doc, value: valueAt(name, plan.call.node) }, file);
    }
  }
}

function targetOf(call: MacroCall, definitions: Definitions): Definition {
  const { tree } = definitions;
  const [argument] = call.args;
  const definition = definitions.anyNamedBy(argument);
  const name = nameOfTarget(argument, "E");
  if (!definition) {
    const why = importedNameOf(tree, argument)
      ? "is imported, and a macro reads one file only"
      : "is no const that a macro defines in this file";
    fail(
      argument,
      `${name} ${why}. Name the members yourself: export const { A, B } = ${name}; ${IF_COMPILED}`,
    );
  }
  const defined = definition.declaration ?? definition.call.node;
  if (tree.orderOf(defined) > tree.orderOf(call.node)) {
    fail(argument, `${name} is defined later, at ${where(defined)}. Move exportMembers below it.`);
  }
  return definition;
}

function enumExportOf(
  { definition, names }: ExportPlan,
  standsAlone: boolean,
  tree: Tree,
): string | undefined {
  const { call, declaration, specification } = definition;
  const { name } = specification;
  const { parent } = tree.contextOf(call.node);
  const isBound = parent.type === "VariableDeclarator" && parent.id.type === "Identifier";
  if (declaration || isBound) {
    const id = declaration?.id ?? (parent as t.VariableDeclarator).id;
    const own = names.written.list.find((written) => written.name === name)?.value;
    if (own && (own === id || tree.bindingOf(own)?.id === id)) return undefined;
    names.requireNotExported(name, name, call.node);
    return name;
  }
  if (names.written.list.some(({ value }) => value === call.node)) return undefined;
  if (!standsAlone || !specification.options.name) {
    fail(
      call.node,
      "exportedEnum needs a name to export. Write export const name = exportedEnum(…).",
    );
  }
  names.claim(name, name, specification.options.name.node);
  return name;
}

function addMember(plan: ExportPlan, member: EvaluatedMember, file: FileContext): void {
  const { name, node, value, doc } = member;
  file.diagnostics.attempt(() => {
    plan.names.claim(name, memberPath(plan.definition.checked.name, name), node);
    file.definitions.generated.set(name, value);
    plan.members.push(member);
    plan.definition.exported.push({ ...placeOf(node), name, member: { value, doc } });
  });
}
