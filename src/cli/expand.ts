import { buffer } from "node:stream/consumers";
import { EnumxError } from "../expand/enumx-error.js";
import { explainCall } from "../expand/explain/call.js";
import type { Plan } from "../expand/plan.js";
import { expandSource } from "../expand/source.js";
import type { Trace } from "../expand/trace.js";
import { withoutByteOrderMark } from "../syntax/source-text.js";
import { expandComponent, moduleNameOf } from "../modules/expand-file.js";
import { COMPONENT_FILE, canonicalPath, shownPath } from "../modules/files/paths.js";
import { printable } from "../project/encode.js";
import { problemAt, problemOf } from "../modules/files/problem.js";
import { decode, readText, textOf } from "../modules/files/text.js";
import { EXIT_FINDINGS, printProblems, stderr, stdout } from "./terminal.js";
import { formatSteps } from "./steps.js";

export interface ExpandOptions {
  steps?: boolean;
  filename?: string;
  outDir?: string;
  watch?: boolean;
}

export async function expand(path: string, options: ExpandOptions): Promise<number> {
  const isInput = path === "-";
  const file = canonicalPath(isInput ? (options.filename ?? "(stdin)") : path);
  try {
    const source = isInput ? textOf(decode(await buffer(process.stdin), file)) : readText(file);
    let traces: Trace[] = [];
    // A component's scripts are expanded from the last to the first.
    const onPlan = (plan: Plan): void => void (traces = plan.traces.concat(traces));
    const settings = { onPlan, readable: true };
    const code = COMPONENT_FILE.test(file)
      ? (expandComponent(source, file, settings)?.code ?? source)
      : expandSource(source, { ...settings, filename: file, moduleName: () => moduleNameOf(file) })
          .code;
    if (options.steps) {
      for (const trace of traces) {
        const call = explainCall(trace, withoutByteOrderMark(source));
        stdout.write(`${formatSteps(call, shownPath(file), stdout)}\n`);
      }
      stdout.write(`${stdout.style("bold", "The expanded module")}\n\n`);
    }
    // A pipe gets the user's text byte for byte.
    stdout.write(stdout.isTerminal ? printable(code, "\r\n\t") : code);
    return 0;
  } catch (error) {
    if (error instanceof EnumxError) {
      printProblems([problemAt("error", file, error, error.reason)]);
      stderr.write(`\n${printable(error.frame, "\n\t")}\n`);
    } else {
      printProblems([problemOf(error)]);
    }
    return EXIT_FINDINGS;
  }
}
