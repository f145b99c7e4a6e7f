// The expander, for callers that have text rather than a tree.
import { withoutByteOrderMark } from "./syntax/byte-order-mark.js";
import { describeFile, noFacts } from "./describe-file.js";
import { EnumxError } from "./faults/build-error.js";
import type { FileFacts, Steps } from "./facts.js";
import { applyToText, type Transformed } from "./output/apply-to-text.js";
import { planExpansion, type Plan } from "./plan.js";
import { stepsOf } from "./trace.js";
import { parseProgram } from "./syntax/parse.js";

export interface SourceOptions {
  /** Its extension picks the syntax. */
  filename: string;
  moduleName?: () => string | undefined;
}

export interface Expansion extends Transformed {
  steps: Steps[];
}

const unnamed = (): undefined => undefined;

/** Throws the first error as an `EnumxError`. */
export function expandSource(text: string, options: SourceOptions): Expansion {
  const source = withoutByteOrderMark(text);
  const plan = planOrThrow(source, options);
  return { ...applyToText(plan.changes, source, options.filename), steps: stepsOf(plan, source) };
}

/** `expandSource` for builds: no steps, and undefined if nothing changes. */
export function transformSource(text: string, options: SourceOptions): Transformed | undefined {
  const source = withoutByteOrderMark(text);
  const { changes } = planOrThrow(source, options);
  return changes.edits.length > 0 ? applyToText(changes, source, options.filename) : undefined;
}

export function analyzeSource(
  text: string,
  { filename, moduleName = unnamed }: SourceOptions,
): FileFacts {
  const program = parseProgram(withoutByteOrderMark(text), filename);
  if ("type" in program) return describeFile(planExpansion(program, moduleName));
  return { ...noFacts(), diagnostics: [program] };
}

function planOrThrow(source: string, { filename, moduleName = unnamed }: SourceOptions): Plan {
  const program = parseProgram(source, filename);
  if (!("type" in program)) throw new EnumxError(program, filename, source);
  const plan = planExpansion(program, moduleName);
  const [first] = plan.diagnostics;
  if (first) throw new EnumxError(first, filename, source);
  return plan;
}
