import { buffer } from "node:stream/consumers";
import { EnumxError } from "../expand/faults/build-error.js";
import { explainSource } from "../expand/explain/source.js";
import { withoutByteOrderMark } from "../expand/syntax/byte-order-mark.js";
import { macroexpand } from "../hosts/expand.js";
import { moduleNameOf } from "../modules/name.js";
import { printable } from "../project/printable.js";
import { canonicalPath, shownPath } from "../modules/files/paths.js";
import { problemAt, problemOf } from "../modules/files/problem.js";
import { decode, readText, textOf } from "../modules/files/text.js";
import { FINDINGS, formatProblems } from "./report.js";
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
    const code = options.steps
      ? showSteps(withoutByteOrderMark(source), file)
      : macroexpand(source, { filename: file }).code;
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
    return FINDINGS;
  }
}

/** Prints the steps of each call, and gives the expanded code. */
function showSteps(source: string, file: string): string {
  const result = explainSource(source, { filename: file, moduleName: () => moduleNameOf(file) });
  if ("diagnostics" in result) throw new EnumxError(result.diagnostics[0], file, source);
  for (const call of result.calls) stdout.write(`${formatSteps(call, shownPath(file), stdout)}\n`);
  stdout.write(`${stdout.style("bold", "The expanded module")}\n\n`);
  return result.code;
}
