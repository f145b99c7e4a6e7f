// What a macro gives the plan, and what it may use.
import type { ModuleInfo, Steps } from "../module-info.js";
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { Definitions } from "./enum/definitions.js";
import type { Emitter } from "./enum/defining-call.js";
import type { MacroCall, Signatures } from "../../syntax/macro-calls.js";

export interface Macro {
  /** The names under which it is imported. */
  signatures: Signatures;
  /** `calls` are its own, in source order. */
  start(calls: MacroCall[], file: File): Work;
}

/** One macro's work on one file. Every macro finishes a step before any begins the next. */
export interface Work {
  read?(): void;
  evaluate?(): void;
  check?(): void;
  emit(): void;
  inline?(): void;
  /** What the command and the cross-file pass get to know, beside the enums themselves. */
  describe?(): Partial<ModuleInfo>;
}

/** What the steps gave for one call, syntax nodes and all. */
export type Trace = Partial<Omit<Steps, "macro" | "line" | "column">>;

export interface File extends Emitter {
  /** False where a compiler moves statements apart, so that a table could be out of reach. */
  tables: boolean;
  faults: Diagnostics;
  definitions: Definitions;
  trace(call: MacroCall, steps: Trace): void;
}
