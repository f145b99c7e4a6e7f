// The expander: takes every macro call of a file through the steps, and gives the changes to make.
import type * as t from "@babel/types";
import { Diagnostics, type Diagnostic } from "../syntax/diagnostics.js";
import { MACROS } from "./macros/all.js";
import { removeSpentImports } from "./macros/imports.js";
import type { File, Trace, Work } from "./macros/macro.js";
import { Output, type Changes } from "./output/output.js";
import { Definitions } from "./macros/enum/definitions.js";
import { findMacroUses, type MacroCall, type Signatures } from "../syntax/macro-calls.js";
import { Tree } from "../syntax/tree.js";

export interface Plan {
  /** Not to be applied if there are diagnostics. */
  changes: Changes;
  diagnostics: Diagnostic[];
  file: File;
  works: Work[];
  traces: Map<MacroCall, Trace>;
}

export type PlanOptions = Partial<
  Pick<File, "moduleName" | "typeChecked" | "isTypeScript" | "tables">
>;

export const SIGNATURES = MACROS.reduce<Signatures>(
  (all, macro) => ({ ...all, ...macro.signatures }),
  {},
);

export function planExpansion(program: t.Program, options: PlanOptions): Plan {
  const { moduleName = () => undefined, tables = true } = options;
  const { typeChecked = false, isTypeScript = false } = options;
  const tree = new Tree(program);
  const faults = new Diagnostics();
  const output = new Output(tree);
  const { calls, imports } = findMacroUses(tree, SIGNATURES, faults);
  const definitions = new Definitions(tree, calls, faults);
  const traces = new Map(calls.map((call): [MacroCall, Trace] => [call, {}]));
  const trace: File["trace"] = (call, steps) => traces.set(call, { ...traces.get(call), ...steps });
  const file: File = {
    tree,
    output,
    moduleName,
    typeChecked,
    isTypeScript,
    tables,
    faults,
    definitions,
    trace,
  };
  const works = MACROS.map((macro) => {
    const own = calls.filter((call) => call.macro in macro.signatures);
    return macro.start(own, file);
  });

  for (const work of works) work.read?.();
  for (const work of works) work.evaluate?.();
  for (const work of works) work.check?.();
  for (const work of works) work.emit();
  removeSpentImports(imports, tree, output);
  // Last, since by now it is known which uses of an enum the macro calls have consumed.
  for (const work of works) work.inline?.();

  return { changes: output.finish(), diagnostics: faults.inSourceOrder(), file, works, traces };
}
