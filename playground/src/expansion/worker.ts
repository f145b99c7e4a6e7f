import type { ExplainedCall, Span } from "../../../src/expand/explain/explanation.js";
import { explainSource } from "../../../src/expand/explain/source.js";
import type { Diagnostic, Place } from "../../../src/syntax/diagnostics.js";
import { answerWith } from "../background.js";
import { blockMapsOf, type BlockMap } from "./block-map.js";

export interface Expanded {
  code: string;
  calls: ExplainedCall[];
  blockMaps: BlockMap[];
}

export interface Mistake extends Place {
  message: string;
  span: Span;
}

export type Expansion = Expanded | { mistakes: Mistake[] };

const filename = "playground.ts";

answerWith((source): Expansion => {
  const result = explainSource(source, { filename, moduleName: () => filename });
  if ("diagnostics" in result) return { mistakes: located(result.diagnostics, source) };
  return { code: result.code, calls: result.calls, blockMaps: blockMapsOf(result.info) };
});

/** The parser knows more line breaks than the editor does, so only offsets suit both. */
function located(diagnostics: Diagnostic[], source: string): Mistake[] {
  const breaks = source.matchAll(/[\n\u2028\u2029]/g);
  const lineStarts = [0, ...Array.from(breaks, ({ index }) => index + 1)];
  const offsetOf = ({ line, column }: Place): number =>
    Math.min((lineStarts[line - 1] ?? source.length) + column - 1, source.length);
  return diagnostics.map(({ line, column, end, message }) => {
    const start = offsetOf({ line, column });
    // A syntax error has no end, so it takes the word or the character that it starts.
    const word = /^(?:[\w$]+|.)?/u.exec(source.slice(start))?.[0] ?? "";
    return {
      line,
      column,
      message,
      span: { start, end: end ? offsetOf(end) : start + word.length },
    };
  });
}
