import type { Node } from "@babel/types";
import type { Reporter } from "../model/check.js";

/** Both count from 1. */
export interface Place {
  line: number;
  column: number;
}

export interface Diagnostic extends Place {
  /** The cause and the fix, without the file or a code frame. */
  message: string;
  end?: Place;
}

class ErrorAtNode extends Error {
  constructor(
    readonly node: Node,
    message: string,
  ) {
    super(message);
  }
}

/** A mistake in the user's code, thrown by a step and collected by `Diagnostics`. */
export class CompileError extends ErrorAtNode {}

/** No mistake, but something that only run time can know. The call that needs it is left to then. */
export class NotConstant extends ErrorAtNode {}

/** Stops work that depends on something whose own error is already recorded. */
export class Abandoned extends Error {}

export function fail(node: Node, message: string): never {
  throw new CompileError(node, message);
}

export function bailOut(node: Node, reason: string): never {
  throw new NotConstant(node, reason);
}

export function failIf(node: Node, problem: string | undefined): void {
  if (problem !== undefined) fail(node, problem);
}

export class Diagnostics implements Reporter<Node> {
  /** Rises with each error, and with each piece of work abandoned because of one. */
  errorCount = 0;
  /** What `attempt` has met that only run time can know. */
  readonly bailouts: Diagnostic[] = [];
  private readonly found: Diagnostic[] = [];

  add(node: Node, message: string): void {
    this.errorCount++;
    this.found.push(diagnosticAt(node, message));
  }

  /** Runs `work`, and records its error instead of throwing, so that one run reports them all. */
  attempt<T>(work: () => T, context = ""): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof CompileError) this.add(error.node, context + error.message);
      else if (error instanceof NotConstant)
        this.bailouts.push(diagnosticAt(error.node, context + error.message));
      else if (error instanceof Abandoned) this.errorCount++;
      else throw error;
      return undefined;
    }
  }

  /** The results of `work`, less those that have an error. */
  each<Item, T>(items: Item[], work: (item: Item) => T | undefined): T[] {
    return items.flatMap((item) => this.attempt(() => work(item)) ?? []);
  }

  at(node: Node): string {
    return `, at ${where(node)}`;
  }

  inSourceOrder(): Diagnostic[] {
    return [...this.found].sort(byPlace);
  }
}

/** The result of `work`, or undefined if it fails or bails out. Neither is reported. */
export function ifKnown<T>(work: () => T): T | undefined {
  return new Diagnostics().attempt(work);
}

function diagnosticAt(node: Node, message: string): Diagnostic {
  const end = node.loc?.end;
  return { ...placeOf(node), message, end: end && { line: end.line, column: end.column + 1 } };
}

export function placeOf(node: Node): Place {
  // Syntax made by another plugin has no location.
  const { line, column } = node.loc?.start ?? { line: 1, column: 0 };
  return { line, column: column + 1 };
}

export function byPlace(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|[\n\r\u2028\u2029]/);
}

export function placeAt(text: string, offset: number): Place {
  const lines = splitLines(text.slice(0, offset));
  return { line: lines.length, column: (lines.at(-1) as string).length + 1 };
}

/** Names a second place in a message. */
export function where(at: Node | Place): string {
  const { line, column } = "type" in at ? placeOf(at) : at;
  return `line ${line}, column ${column}`;
}
