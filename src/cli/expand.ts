import { buffer } from "node:stream/consumers";
import { EnumxError } from "../expand/enumx-error.js";
import type { ExplainedCall } from "../expand/explain/explanation.js";
import { explainSource } from "../expand/explain/source.js";
import type { SourceOptions } from "../expand/source.js";
import { withoutByteOrderMark } from "../syntax/byte-order-mark.js";
import { macroexpand } from "../hosts/expand.js";
import { expandComponent } from "../modules/components/expand.js";
import { COMPONENT_FILE } from "../modules/components/frameworks.js";
import { canHoldTables, modulesOf, programOf } from "../modules/components/module.js";
import { moduleNameOf } from "../modules/name.js";
import { printable } from "../project/encode.js";
import { canonicalPath, shownPath } from "../modules/files/paths.js";
import { problemAt, problemOf } from "../modules/files/problem.js";
import { decode, readText, textOf } from "../modules/files/text.js";
import { EXIT_FINDINGS, formatProblems } from "./report.js";
import { formatSteps } from "./steps.js";
import { stderr, stdout } from "./terminal.js";

export interface ExpandOptions {
  steps?: boolean;
  filename?: string;
}

export async function expand(path: string, options: ExpandOptions): Promise<number> {
  const isInput = path === "-";
  const file = canonicalPath(isInput ? (options.filename ?? "(stdin)") : path);
  try {
    const source = isInput ? textOf(decode(await buffer(process.stdin), file)) : readText(file);
    const code = COMPONENT_FILE.test(file)
      ? (expandComponent(source, file)?.code ?? source)
      : macroexpand(source, { filename: file }).code;
    if (options.steps) {
      for (const call of callsIn(withoutByteOrderMark(source), file)) {
        stdout.write(`${formatSteps(call, shownPath(file), stdout)}\n`);
      }
      stdout.write(`${stdout.style("bold", "The expanded module")}\n\n`);
    }
    // A pipe gets the code exactly as a build would.
    stdout.write(stdout.isTerminal ? printable(code, "\r\n\t") : code);
    return 0;
  } catch (error) {
    if (error instanceof EnumxError) {
      stderr.write(formatProblems([problemAt("error", file, error, error.reason)], stderr));
      stderr.write(`\n${printable(error.frame, "\n\t")}\n`);
    } else {
      stderr.write(formatProblems([problemOf(error)], stderr));
    }
    return EXIT_FINDINGS;
  }
}

/** For source that has expanded, so it has no mistake to report. */
function callsIn(source: string, file: string): ExplainedCall[] {
  const explain = (text: string, options?: Partial<SourceOptions>): ExplainedCall[] => {
    const moduleName = (): string | undefined => moduleNameOf(file);
    const result = explainSource(text, { filename: file, moduleName, ...options });
    return "calls" in result ? result.calls : [];
  };
  if (!COMPONENT_FILE.test(file)) return explain(source);
  return modulesOf(source, file).flatMap((module) => {
    const program = programOf(module);
    const tables = canHoldTables(module);
    return "type" in program ? explain(module.text, { program, tables }) : [];
  });
}
