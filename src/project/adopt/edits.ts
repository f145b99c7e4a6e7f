// Changes to a text, and where a new statement goes.
import type * as t from "@babel/types";
import type { Style } from "./style.js";

export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Up to the end of the line, if there is no more code on it. */
const REST_OF_LINE = /(?:[ \t;]|\/\*(?:(?!\*\/).)*\*\/)*(?:\/\/.*)?(?=[\r\n]|$)/y;
/** What would continue a statement that has no semicolon. */
const CONTINUATION = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*([^]?)/y;

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

/** Edits at one place keep their order. */
export function inTextOrder(edits: Edit[]): Edit[] {
  return edits.toSorted((a, b) => a.start - b.start);
}

export function applyEdits(text: string, edits: Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of inTextOrder(edits)) {
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

/** On the next line, or else between `node` and the code that shares its line. */
export function statementAfter(node: t.Node, code: string, text: string, style: Style): Edit {
  const end = node.end as number;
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
    `${lineEnd}${indentAt(text, node.start as number)}${code}${terminatorBefore(text, at, style)}`,
  );
}

export function terminatorBefore(text: string, at: number, { semicolon }: Style): string {
  return /[([`+\-/<]/.test(matchAt(CONTINUATION, text, at)?.[1] ?? "") &&
    !text.startsWith("</", CONTINUATION.lastIndex - 1)
    ? ";"
    : semicolon;
}

/** That of the line which holds `at`. */
export function indentAt(text: string, at: number): string {
  return matchAt(/[ \t]*/y, text, lineStartAt(text, at))?.[0] ?? "";
}

export function opensLine(text: string, at: number): boolean {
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
