import { describeFile } from "../describe-file.js";
import type { Diagnostic, FileFacts } from "../facts.js";
import { applyToText } from "../output/apply-to-text.js";
import { planExpansion } from "../plan.js";
import type { SourceOptions } from "../source.js";
import { parseProgram } from "../syntax/parse.js";
import { explainCall } from "./call.js";
import type { ExplainedCall } from "./explanation.js";

export interface Explanation {
  code: string;
  calls: ExplainedCall[];
  facts: FileFacts;
}

/** Expands a module and tells how, or gives all its mistakes. */
export function explainSource(
  source: string,
  { filename, moduleName = () => undefined }: SourceOptions,
): Explanation | { diagnostics: [Diagnostic, ...Diagnostic[]] } {
  const program = parseProgram(source, filename);
  if (!("type" in program)) return { diagnostics: [program] };
  const plan = planExpansion(program, { moduleName });
  const [first, ...others] = plan.diagnostics;
  if (first) return { diagnostics: [first, ...others] };
  return {
    code: applyToText(plan.changes, source, filename).code,
    calls: Array.from(plan.traces, ([call, trace]) => explainCall(call, trace, source)),
    facts: describeFile(plan),
  };
}
