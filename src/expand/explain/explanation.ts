// The steps of an expansion, ready to read. The command and the playground only lay these out.
import type { Place } from "../../syntax/diagnostics.js";

export const STEP_NAMES = ["read", "evaluate", "check", "emit", "inline"] as const;
export type StepName = (typeof STEP_NAMES)[number];

/** Offsets in the source. */
export interface Span {
  start: number;
  end: number;
}

export type Part =
  | { kind: "note"; text: string }
  /** A setting, or a piece of source, under its name. */
  | { kind: "field"; label: string; code: string }
  | { kind: "table"; columns: string[]; rows: string[][] }
  /** `before` is empty for code that is added, and `after` for code that is removed. */
  | { kind: "change"; before: string; after: string };

/** A step that did nothing has no parts. */
export interface ExplainedStep {
  parts: Part[];
  /** The source that it concerns. */
  spans: Span[];
}

export interface ExplainedCall extends Place {
  /** The macro, and what it defines or works on. */
  title: string;
  steps: Record<StepName, ExplainedStep>;
}
