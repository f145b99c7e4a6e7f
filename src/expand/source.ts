// The expander, for callers that have text rather than a tree.
import { describeFile } from "./describe-file.js";
import { EnumxError } from "./error.js";
import type { FileFacts, Steps } from "./facts.js";
import { applyToText, type Transformed } from "./output/apply-to-text.js";
import { planExpansion } from "./plan.js";
import { stepsOf } from "./steps.js";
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
export function expandSource(
  text: string,
  { filename, moduleName = unnamed }: SourceOptions,
): Expansion {
  const source = withoutByteOrderMark(text);
  const program = parseProgram(source, filename);
  if (!("type" in program)) throw new EnumxError(program, filename, source);
  const plan = planExpansion(program, moduleName);
  const [first] = plan.diagnostics;
  if (first) throw new EnumxError(first, filename, source);

  let steps: Steps[] | undefined;
  return {
    ...applyToText(plan.changes, source, filename),
    // Builds never ask for them.
    get steps() {
      return (steps ??= stepsOf(plan, source));
    },
  };
}

export function analyzeSource(
  text: string,
  { filename, moduleName = unnamed }: SourceOptions,
): FileFacts {
  const program = parseProgram(withoutByteOrderMark(text), filename);
  if ("type" in program) return describeFile(planExpansion(program, moduleName));
  const nothing = { enums: [], additions: [], runtimeChanges: [], generatedExports: [] };
  return { format: "module", ...nothing, diagnostics: [program] };
}

function withoutByteOrderMark(text: string): string {
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}
