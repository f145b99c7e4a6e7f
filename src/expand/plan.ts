// The expander: takes every macro call of a file through the steps, and gives the changes to make.
import type * as t from "@babel/types";
import { checkAcrossCalls, emitAddition, readAddition, type Addition } from "./blocks/additions.js";
import { settleAdditions } from "./blocks/certainty.js";
import type { Evaluator } from "./constants/evaluator.js";
import { Definitions, type Definition } from "./definitions.js";
import { emitMatch } from "./emit-match.js";
import { emit, type Emitter } from "./emit.js";
import { Exports, type ExportPlan } from "./exports.js";
import type { Diagnostic, Steps } from "./facts.js";
import { Faults } from "./fault.js";
import { inlineLocal } from "./inline-local.js";
import { findMacroUses, type MacroCall } from "./macro-calls.js";
import { readMatch } from "./match.js";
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
  exports: ExportPlan[];
  writtenExports: WrittenExports;
  traces: Map<MacroCall, Trace>;
}

export function planExpansion(program: t.Program, moduleName: Emitter["moduleName"]): Plan {
  const tree = new Tree(program);
  const faults = new Faults();
  const output = new Output(tree);
  const emitter: Emitter = { tree, output, moduleName };
  const { calls, imports } = findMacroUses(tree, faults);
  const enums = new Definitions(tree, calls, faults);
  const exporter = new Exports(tree, output, enums, faults);
  const traces = new Map(calls.map((call): [MacroCall, Trace] => [call, {}]));
  const trace = (call: MacroCall, steps: Trace): unknown =>
    Object.assign(traces.get(call) ?? {}, steps);
  const each = <T>(macros: string[], work: (call: MacroCall) => T | undefined): T[] =>
    calls.flatMap(
      (call) => (macros.includes(call.macro) && faults.attempt(() => work(call))) || [],
    );

  // The top level goes first and in order, since values anywhere can use its generated bindings.
  const exports = each(["enumx", "blockEnum", "exportedEnum", "exportMembers"], (call) => {
    if (call.macro === "exportedEnum" || call.macro === "exportMembers") return exporter.plan(call);
    if (isTopLevel(tree, statementOf(tree, call.node))) enums.of(call);
    return undefined;
  });
  const definitions = each(["enumx", "blockEnum", "exportedEnum"], (call) => enums.of(call));

  const additions = each(["add", "addInBlock"], (call) => readAddition(call, enums, faults));
  const setbacks = faults.setbacks;
  checkAcrossCalls(additions, tree, faults);
  const byStatement = new Map(additions.map((addition) => [addition.statement, addition]));
  for (const definition of faults.setbacks === setbacks ? definitions : []) {
    if (definition.checked.kind === "block")
      settleAdditions(definition, byStatement, enums, faults);
  }
  for (const plan of exports) exporter.includeAdditions(plan, additions);

  for (const node of imports) output.remove(node);
  const exportOf = new Map(exports.map((plan) => [plan.call, plan]));
  const emitted = definitions.map((definition) => {
    const { call, specification, evaluated, checked } = definition;
    const plan = exportOf.get(call);
    const edit = faults.attempt(() =>
      emit(definition, emitter, plan && exporter.declarationOf(plan)),
    );
    const bindings = plan && exporter.emit(plan);
    trace(call, { read: specification, evaluate: evaluated, check: checked });
    trace(call, { emit: { definition: edit, bindings } });
    return { definition, edit };
  });
  for (const plan of exports.filter(({ call }) => call.macro === "exportMembers")) {
    const read = { enum: plan.definition.checked.name };
    trace(plan.call, { read, check: plan.members, emit: { bindings: exporter.emit(plan) } });
  }
  for (const addition of additions) {
    const { call, targetName, target, block, entries } = addition;
    const check = entries.map(({ name }) => ({ name, value: target?.added.get(name)?.value }));
    const read = { enum: targetName, block: block?.node, entries: entries.map(({ node }) => node) };
    trace(call, { read, evaluate: { block: block?.value, entries }, check });
    trace(call, { emit: emitAddition(addition, emitter) });
  }
  each(["match"], (call) => {
    const match = readMatch(call, tree, enums);
    trace(call, { read: match, emit: emitMatch(call, match, tree, output) });
  });

  for (const { definition, edit } of emitted) {
    if (edit)
      trace(definition.call, { inline: inlineLocal(definition, edit, tree, output, faults) });
  }

  return {
    changes: output.finish(),
    diagnostics: faults.inSourceOrder(),
    format: output.format,
    evaluator: enums.evaluator,
    definitions,
    additions,
    exports,
    writtenExports: exporter.written,
    traces,
  };
}
