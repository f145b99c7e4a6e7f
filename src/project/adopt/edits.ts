// Edits to a file's text, and how to insert a statement without disturbing its neighbours.
import type * as t from "@babel/types";
import { endOf, startOf } from "../../syntax/nodes.js";
import type { Style } from "./style.js";

export interface TextEdit {
  start: number;
  end: number;
  text: string;
}

/** A comment that must stay above a new import: a pragma, or one about the whole file. */
const HEADER =
  /^[/!]|@(ts-(no)?check|jsx|flow|licen[cs]e|preserve|file|module|packageDocumentation|format|prettier|\w+-environment)|copyright|SPDX|eslint(-disable|-env)?(\s|$)|-ignore-(all|file)|ignore file/i;
/** The rest of a line that has only comments and semicolons left. */
const REST_OF_LINE = /(?:[ \t;]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?(?=[\r\n]|$)/y;
/** Captures the next character of code, after white space and comments. */
const NEXT_CHARACTER = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*([^]?)/y;

export function insertion(at: number, text: string): TextEdit {
  return { start: at, end: at, text };
}

/** Edits at the same place keep their order. */
export function applyEdits(text: string, edits: TextEdit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** Inserts `code` on a line under `node`, or right after it if more code shares its line. */
export function statementAfter(
  node: t.Node,
  code: string,
  text: string,
  style: Style,
  blankLine = false,
): TextEdit {
  const end = endOf(node);
  const rest = matchAt(REST_OF_LINE, text, end)?.[0];
  // In a component, a comment may run on past the end of the script.
  if (rest === undefined || rest.includes("</script")) {
    const isClosed = /[;}]/.test(text.charAt(end - 1));
    return insertion(end, `${isClosed ? "" : ";"} ${code};`);
  }
  const at = end + rest.length;
  const lineEnd = /^(\r\n?|\n)/.exec(text.slice(at, at + 2))?.[0] ?? style.lineEnd;
  return insertion(
    at,
    `${lineEnd.repeat(blankLine ? 2 : 1)}${indentAt(text, startOf(node))}${code}${terminatorBefore(text, at, style)}`,
  );
}

/** Inserts `code` above `node` and the comments that belong to it. */
export function statementBefore(
  node: t.Node,
  code: string,
  text: string,
  style: Style,
  blankLine: boolean,
): TextEdit {
  let at = startOf(node);
  for (const { value, start = 0, end } of (node.leadingComments ?? []).toReversed()) {
    const isApart = /(\r\n|\r(?!\n)|\n)[ \t]*[\r\n]/.test(text.slice(end, at));
    if (isApart || HEADER.test(value) || !startsLine(text, start)) break;
    at = start;
  }
  if (!startsLine(text, at)) return insertion(at, `${code}; `);
  const lineEnds = style.lineEnd.repeat(blankLine ? 2 : 1);
  return insertion(at, code + terminatorBefore(text, at, style) + lineEnds + indentAt(text, at));
}

/** The style's terminator, but a semicolon if the code at `at` would continue the statement. */
function terminatorBefore(text: string, at: number, { semicolon }: Style): string {
  return /[([`+\-/<]/.test(matchAt(NEXT_CHARACTER, text, at)?.[1] ?? "") &&
    !text.startsWith("</", NEXT_CHARACTER.lastIndex - 1)
    ? ";"
    : semicolon;
}

/** The indentation of the line that holds `at`. */
function indentAt(text: string, at: number): string {
  return matchAt(/[ \t]*/y, text, lineStartAt(text, at))?.[0] ?? "";
}

function startsLine(text: string, at: number): boolean {
  return lineStartAt(text, at) + indentAt(text, at).length === at;
}

function lineStartAt(text: string, at: number): number {
  while (at > 0 && !"\r\n".includes(text.charAt(at - 1))) at--;
  return at;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}
