// Runs a module with `match` or `cases` in it as written, and as each host expands it.
import { compile, execute, runUnexpanded } from "./hosts.js";

export const IMPORTS = 'import { enumx, flagEnum, match, cases } from "enumx/macro";\n';

/** The default export of `code`, on which all must agree. */
export function resultOf(code, modules = {}) {
  const source = IMPORTS + code;
  const expected = runUnexpanded(source, "file.tsx", modules).default;
  for (const output of Object.values(compile(source, "file.tsx"))) {
    expect(execute(output, modules).default).toEqual(expected);
  }
  return expected;
}

/** Source for a function that gives what `work` returns, or the text of what it throws. */
export const ATTEMPT =
  "function attempt(work) { try { return work(); } catch (error) { return String(error); } }\n";
