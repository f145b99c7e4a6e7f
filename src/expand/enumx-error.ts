import type * as CodeFrame from "@babel/code-frame";
import type { Diagnostic } from "../syntax/diagnostics.js";

const WIDEST_LINE = 400;

export class EnumxError extends Error {
  override name = "EnumxError";
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly reason: string;
  readonly frame: string;

  constructor(diagnostic: Diagnostic, file: string, source: string) {
    const { line, column, message } = diagnostic;
    const frame = frameOf(diagnostic, source);
    super(`${file}:${line}:${column}: ${message}\n\n${frame}`.trimEnd());
    this.file = file;
    this.line = line;
    this.column = column;
    this.reason = message;
    this.frame = frame;
  }
}

function frameOf({ line, column, end }: Diagnostic, source: string): string {
  const { codeFrameColumns } = require("@babel/code-frame") as typeof CodeFrame;
  // A generated file may hold a whole enum on one line: show the part with the mistake.
  const skipped = column > WIDEST_LINE ? column - WIDEST_LINE / 4 : 0;
  const lines = source.split(/\r\n|[\n\r\u2028\u2029]/);
  const visible = lines.map((text) => text.slice(skipped, skipped + WIDEST_LINE)).join("\n");
  const lastColumn = end?.line === line ? end.column : (lines[line - 1]?.length ?? 0) + 1;
  return codeFrameColumns(visible, {
    start: { line, column: column - skipped },
    end: { line, column: end ? Math.min(lastColumn - skipped, WIDEST_LINE) : column - skipped },
  });
}
