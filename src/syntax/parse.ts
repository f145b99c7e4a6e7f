import { parse, type ParserOptions, type ParserPlugin } from "@babel/parser";
import type * as t from "@babel/types";
import type { Diagnostic } from "./diagnostics.js";
import { parseFlow } from "./flow.js";

const PROPOSALS: ParserPlugin[] = [
  "decorators",
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "deprecatedImportAssert",
  "explicitResourceManagement",
  "exportDefaultFrom",
  "sourcePhaseImports",
];

/** Errors that leave a usable tree, in code that some compiler accepts. */
const TOLERATED = new Set([
  "DuplicateProto",
  "UnsupportedParameterDecorator",
  "DecoratorAbstractMethod",
  "VarRedeclaration",
]);

interface ParseError {
  message: string;
  reasonCode?: string;
  loc?: { line: number; column: number; index: number };
}

/** Gives the program, or the error of the dialect that read furthest. */
export function parseProgram(source: string, filename: string): t.Program | Diagnostic {
  let furthest: ParseError | undefined;
  for (const options of dialectsOf(filename)) {
    let error: ParseError | undefined;
    try {
      const { program, errors } = parse(source, options);
      error = errors?.find(({ reasonCode }) => !TOLERATED.has(reasonCode));
      if (!error) return program;
    } catch (thrown) {
      error = thrown as ParseError;
    }
    if (!error.loc) {
      const message = `The parser gave up (${error.message}). Split very deep expressions.`;
      return { line: 1, column: 1, message };
    }
    if (error.loc.index > (furthest?.loc?.index ?? -1)) furthest = error;
  }
  const flow = isTypeScript(filename) ? undefined : parseFlow(source);
  if (typeof flow === "object") return flow;
  const { message, loc } = furthest as Required<ParseError>;
  const cause = `Syntax error: ${message.replace(/ \(\d+:\d+\)$/, "")}`;
  const advised = flow ? `${cause.replace(/\.$/, "")}. ${flow}` : cause;
  return { line: loc.line, column: loc.column + 1, message: advised };
}

export function isTypeScript(filename: string): boolean {
  return /\.[cm]?tsx?$/i.test(filename);
}

function* dialectsOf(filename: string): Generator<ParserOptions> {
  const legacyDecorators = PROPOSALS.map((name) =>
    name === "decorators" ? "decorators-legacy" : name,
  );
  for (const language of languagesOf(filename)) {
    for (const proposals of [PROPOSALS, legacyDecorators]) {
      for (const sourceType of ["module", "script"] as const) {
        yield {
          sourceType,
          plugins: [...language, ...proposals],
          errorRecovery: true,
          allowReturnOutsideFunction: true,
          allowNewTargetOutsideFunction: true,
          allowUndeclaredExports: true,
        };
      }
    }
  }
}

function languagesOf(filename: string): ParserPlugin[][] {
  if (/\.tsx$/i.test(filename)) return [["typescript", "jsx"]];
  if (isTypeScript(filename)) return [["typescript"], ["typescript", "jsx"]];
  // Hosts can be told to read any extension as TypeScript or Flow.
  return [["jsx"], ["typescript"], ["typescript", "jsx"], ["flow", "jsx"]];
}
