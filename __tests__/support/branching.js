// Runs a module with `match` or `cases` in it as written, and as each host expands it.
import { compile, execute, lowering, transform } from "./hosts.js";

export const IMPORTS = 'import { enumx, blockEnum, add, match, cases } from "enumx/macro";\n';

export function unexpanded(source, filename = "file.tsx") {
  return transform(source, filename, lowering(filename));
}

/** The default export of `code`, on which all must agree. */
export function resultOf(code, modules = {}) {
  const source = IMPORTS + code;
  const expected = execute(unexpanded(source), modules).default;
  for (const output of Object.values(compile(source, "file.tsx"))) {
    expect(execute(output, modules).default).toEqual(expected);
  }
  return expected;
}

/** Source for a function that gives what `work` returns, or the text of what it throws. */
export const ATTEMPT =
  "function attempt(work) { try { return work(); } catch (error) { return String(error); } }\n";
