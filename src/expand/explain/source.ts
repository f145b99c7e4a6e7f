import { describeModule } from "../describe-module.js";
import type { ModuleInfo } from "../module-info.js";
import type { Diagnostic } from "../../syntax/diagnostics.js";
import { applyToText } from "../output/apply-to-text.js";
import { planSource, type SourceOptions } from "../source.js";
import { explainCall } from "./call.js";
import type { ExplainedCall } from "./explanation.js";

export interface Explanation {
  code: string;
  calls: ExplainedCall[];
  info: ModuleInfo;
}

/** The entry of the playground: expands a module and explains each call, or gives all its errors. */
export function explainSource(
  source: string,
  options: SourceOptions,
): Explanation | { diagnostics: Diagnostic[] } {
  const plan = planSource(source, options);
  if (!("file" in plan) || plan.diagnostics.length > 0) return { diagnostics: plan.diagnostics };
  return {
    code: applyToText(plan.changes, source, { ...options, readable: true }).code,
    calls: plan.traces.map((trace) => explainCall(trace, source)),
    info: describeModule(plan),
  };
}
