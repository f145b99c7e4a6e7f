// The expander: takes every macro call of a file through the steps, and gives the changes to make.
import type * as t from "@babel/types";
import { checkAcrossCalls, emitAddition, readAddition, type Addition } from "./blocks/additions.js";
import { settleAdditions } from "./blocks/certainty.js";
import type { Evaluator } from "./constants/evaluator.js";
import { Definitions, type Definition } from "./definitions.js";
import { emit, type Emitter } from "./emit.js";
import { emitExports, enumDeclarationOf } from "./exports/emit.js";
import { ExportNames } from "./exports/names.js";
import { ExportPlanner, type ExportPlan } from "./exports/plan.js";
import type { Diagnostic, Steps } from "./facts.js";
import { Faults } from "./fault.js";
import { inlineLocal } from "./inline-local.js";
import { findMacroUses, type MacroCall, type MacroName } from "./macro-calls.js";
import { emitMatch } from "./match/emit.js";
import { readMatch, type Match } from "./match/read.js";
import { Output, type Changes } from "./output/output.js";
import type { WrittenExports } from "./syntax/exports.js";
import { isTopLevel, statementOf } from "./syntax/statements.js";
import { Tree } from "./syntax/tree.js";

/** What the steps gave for one call, syntax nodes and all. */
export type Trace = Partial<Pick<Steps, "read" | "evaluate" | "check" | "emit" | "inline">>;

export interface Plan {
  /** Not to be applied if there are diagnostics. */
  changes: Changes;
  diagnostics: Diagnostic[];
  format: Output["format"];
  evaluator: Evaluator;
  definitions: Definition[];
  additions: Addition[];
  matches: Match[];
  exports: ExportPlan[];
  writtenExports: WrittenExports;
  traces: Map<MacroCall, Trace>;
}

const DEFINING: MacroName[] = ["enumx", "exportedEnum", "blockEnum"];

export function planExpansion(program: t.Program, moduleName: Emitter["moduleName"]): Plan {
  const tree = new Tree(program);
  const faults = new Faults();
  const output = new Output(tree);
  const emitter: Emitter = { tree, output, moduleName };
  const { calls, imports } = findMacroUses(tree, faults);
  const enums = new Definitions(tree, calls, faults);
  const exportNames = new ExportNames(tree, output.format, enums.evaluator.usedGlobals);
  const exportPlanner = new ExportPlanner(tree, exportNames, enums, faults);
  const traces = new Map(calls.map((call): [MacroCall, Trace] => [call, {}]));

  function trace(call: MacroCall, steps: Trace): void {
    traces.set(call, { ...traces.get(call), ...steps });
  }

  /** The results for the calls of these macros, less those that have a fault. */
  function each<T>(macros: MacroName[], work: (call: MacroCall) => T | undefined): T[] {
    const chosen = calls.filter(({ macro }) => macros.includes(macro));
    return chosen.flatMap((call) => faults.attempt(() => work(call)) ?? []);
  }

  // Read, evaluate and check. The top level goes first, since values can use its generated bindings.
  const exports = each([...DEFINING, "exportMembers"], (call) => {
    if (call.macro.startsWith("export")) return exportPlanner.plan(call);
    if (isTopLevel(tree, statementOf(tree, call.node))) enums.of(call);
    return undefined;
  });
  const definitions = each(DEFINING, (call) => enums.of(call));
  const additions = each(["add", "addInBlock"], (call) => readAddition(call, enums, faults));
  if (checkAcrossCalls(additions, tree, faults)) settleAdditions(additions, enums, faults);
  for (const plan of exports) exportPlanner.includeAdditions(plan, additions);

  // Emit.
  for (const node of imports) output.remove(node);
  const exportOf = new Map(exports.map((plan) => [plan.call, plan]));
  const emitted = definitions.map((definition) => {
    const { call, specification: read, evaluated: evaluate, checked: check } = definition;
    const plan = exportOf.get(call);
    const declareAs = plan && enumDeclarationOf(plan, output);
    const edit = faults.attempt(() => emit(definition, emitter, declareAs));
    const bindings = plan && emitExports(plan, output);
    trace(call, { read, evaluate, check, emit: { definition: edit, bindings } });
    return { definition, edit };
  });
  for (const plan of exports.filter(({ call }) => call.macro === "exportMembers")) {
    trace(plan.call, {
      read: { enum: plan.definition.checked.name },
      evaluate: plan.members,
      check: { freeNames: plan.members.map(({ name }) => name) },
      emit: { bindings: emitExports(plan, output) },
    });
  }
  for (const addition of additions) {
    const { call, targetName, target, block, entries } = addition;
    trace(call, {
      read: { enum: targetName, block: block?.node, entries: entries.map(({ node }) => node) },
      evaluate: { block: block?.value, entries },
      check: entries.map(({ name }) => ({ name, value: target?.added.get(name)?.value })),
      emit: emitAddition(addition, emitter),
    });
  }
  const matches = each(["match"], (call) => {
    const match = readMatch(call, tree, enums);
    const { enumName, subject, arms, fallback, provenExhaustive } = match;
    trace(call, {
      read: { enum: enumName, subject, arms: arms.map(({ node }) => node), fallback },
      evaluate: arms.map(({ name, node, value }) => ({ name, node, value })),
      check: { provenExhaustive },
      emit: emitMatch(match, tree, output),
    });
    return match;
  });

  // Inline, now that it is known which uses the macro calls have consumed.
  for (const { definition, edit } of emitted) {
    const inline = edit && inlineLocal(definition, edit, tree, output, faults);
    trace(definition.call, { inline });
  }

  return {
    changes: output.finish(),
    diagnostics: faults.inSourceOrder(),
    format: output.format,
    evaluator: enums.evaluator,
    definitions,
    additions,
    matches,
    exports,
    writtenExports: exportNames.written,
    traces,
  };
}
