// The expander, for callers that have text rather than a tree.
import type * as t from "@babel/types";
import { withoutByteOrderMark } from "../syntax/source-text.js";
import { describeModule, emptyModuleInfo } from "./describe-module.js";
import { EnumxError } from "./enumx-error.js";
import type { FileOptions } from "./macros/context.js";
import type { ModuleInfo } from "./module-info.js";
import { applyToText, type TextOptions, type Transformed } from "./output/apply-to-text.js";
import { planExpansion, type Plan } from "./plan.js";
import { stepsOf, type Steps } from "./steps.js";
import { isTypeScript, parseProgram } from "../syntax/parse.js";

export interface SourceOptions extends FileOptions, TextOptions {
  /** Its extension picks the syntax. */
  filename: string;
  /** The tree of a module that is only a part of the text, as in a component. */
  program?: t.Program;
  /** Is given the plan, if that has no error, before the text is changed. */
  onPlan?: (plan: Plan) => void;
}

export interface Expansion extends Transformed {
  steps: Steps[];
}

/** Throws the first error as an `EnumxError`. */
export function expandSource(text: string, options: SourceOptions): Expansion {
  const source = withoutByteOrderMark(text);
  const plan = planOrThrow(source, options);
  const steps = plan.traces.map((trace) => stepsOf(trace, source));
  return { ...applyToText(plan.changes, source, options), steps };
}

/** `expandSource` for builds: no steps, and undefined if nothing changes. */
export function transformSource(text: string, options: SourceOptions): Transformed | undefined {
  const source = withoutByteOrderMark(text);
  const { changes } = planOrThrow(source, options);
  return changes.edits.size > 0 ? applyToText(changes, source, options) : undefined;
}

export function analyzeSource(text: string, options: SourceOptions): ModuleInfo {
  const plan = planSource(withoutByteOrderMark(text), options);
  return "file" in plan ? describeModule(plan) : { ...emptyModuleInfo(), ...plan };
}

/** A syntax error gives no plan, only its diagnostic. */
export function planSource(
  source: string,
  options: SourceOptions,
): Plan | Pick<Plan, "diagnostics"> {
  const program = options.program ?? parseProgram(source, options.filename);
  if (!("type" in program)) return { diagnostics: [program] };
  return planExpansion(program, { ...options, isTypeScript: isTypeScript(options.filename) });
}

function planOrThrow(source: string, options: SourceOptions): Plan {
  const plan = planSource(source, options);
  const [first] = plan.diagnostics;
  if (first) throw new EnumxError(first, options.filename, source);
  options.onPlan?.(plan as Plan);
  return plan as Plan;
}
