// Most of an importer has nothing to do with the enums that it reads, and parsing is most of the
// cost of inlining. So top-level bodies that do not name them are parsed as empty.
import type * as t from "@babel/types";
import type { Diagnostic } from "../facts.js";
import { parseProgram } from "./parse.js";

/** A line that opens a brace, the indented lines after it, and a line that closes one. */
const BODY = /^(\S.*\{)(\r?\n(?:(?:[ \t].*)?\r?\n)*)(?=(\};?)$)/gm;
/** Other blocks of the same name see what these declare. */
const MERGING = /\b(namespace|module|enum)\b/;
/** What binds names beyond the body, and JSX, whose text follows other rules. */
const REACHES_OUT = /\b(var|eval)\b|<\s*\/|\/\s*>/;
const TEXT =
  /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\$]|\\.|\$(?!\{)|\$\{[^{}`'"/\\]*\})*`/;
const TOKEN = new RegExp(`${TEXT.source}|[{}"'\`/\\\\]`, "g");

/** As `parseProgram`, for one who needs only the uses of `names`. Offsets hold, but not lines. */
export function skimProgram(
  source: string,
  filename: string,
  names: string[],
): t.Program | Diagnostic {
  const ends: number[] = [];
  const skimmed = source.replace(
    BODY,
    (whole, head: string, body: string, tail: string, at: number) => {
      const matters = names.some((name) => body.includes(name)) || MERGING.test(head);
      if (matters || REACHES_OUT.test(body) || !isBalanced(body)) return whole;
      ends.push(at + whole.length + tail.length);
      return head + " ".repeat(body.length);
    },
  );
  const program = parseProgram(skimmed, filename);
  if (ends.length === 0) return program;
  // A brace that ends a statement is in no comment or template, so neither is the one before it.
  const statementEnds = new Set("type" in program ? program.body.map(({ end }) => end) : []);
  return ends.every((end) => statementEnds.has(end)) ? program : parseProgram(source, filename);
}

/** False also for what only a parser can read: a slash, which may start a pattern, or an escape. */
function isBalanced(code: string): boolean {
  let depth = 0;
  for (const token of code.match(TOKEN) ?? []) {
    if (token === "{") depth++;
    else if (token === "}" ? --depth < 0 : token.length === 1) return false;
  }
  return depth === 0;
}
