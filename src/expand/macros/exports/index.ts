// `exportedEnum` and `exportMembers`.
import type { GeneratedExportFact } from "../../facts.js";
import { placeOf } from "../../faults/collect.js";
import { DEFINING_SIGNATURE, EmittedEnums } from "../enums/index.js";
import type { File, Macro } from "../macro.js";
import { ExportPlanner, type ExportPlan } from "./bindings.js";
import { emitExports, enumDeclarationOf } from "./emit.js";
import { ExportNames } from "./free-names.js";

export const exportMacros: Macro = {
  signatures: { exportedEnum: DEFINING_SIGNATURE, exportMembers: ["E"] },
  start(calls, file) {
    const { tree, output, definitions, faults } = file;
    const names = new ExportNames(tree, output.format, definitions.evaluator.usedGlobals);
    const planner = new ExportPlanner(tree, names, definitions, faults);
    const emitted = new EmittedEnums(file);
    let plans: ExportPlan[];
    return {
      read: () => (plans = faults.each(calls, (call) => planner.plan(call))),
      check: () => plans.forEach((plan) => planner.includeAdditions(plan)),
      emit: () => plans.forEach((plan) => emitPlan(plan, emitted, file)),
      inline: () => emitted.inline(),
      describe: () => ({ generatedExports: plans.flatMap((plan) => exportFacts(plan, file)) }),
    };
  },
};

function emitPlan(plan: ExportPlan, emitted: EmittedEnums, file: File): void {
  const { call, definition, members } = plan;
  if (call.macro === "exportedEnum") {
    const edit = emitted.add(definition, enumDeclarationOf(plan, file.output));
    file.trace(call, { emit: { definition: edit, bindings: emitExports(plan, file.output) } });
  } else {
    file.trace(call, {
      read: { enum: definition.checked.name },
      evaluate: members,
      check: { freeNames: members.map(({ name }) => name) },
      emit: { bindings: emitExports(plan, file.output) },
    });
  }
}

function exportFacts(plan: ExportPlan, { definitions }: File): GeneratedExportFact[] {
  const { call, definition, members, enumExport } = plan;
  const index = definitions.indexOf(definition) as number;
  const facts = members.map(({ name, node, value, doc }): GeneratedExportFact => {
    return { ...placeOf(node), name, enum: index, member: { value, doc } };
  });
  if (enumExport === undefined) return facts;
  return [{ ...placeOf(call.node), name: enumExport, enum: index }, ...facts];
}
