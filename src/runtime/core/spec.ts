import type { Value } from "../../model/enum.js";
import type { Registry } from "../../model/registry.js";
import type { Settings } from "../../model/spec.js";
import type { Unwidened } from "../types/value.js";

export const SPEC = /* @__PURE__ */ Symbol.for("enumx");

export type Members = Record<string, Value>;

/** As `Members`, but each keeps its literal type, for a compiler that reads generated code. */
export type Literals = Record<string, Unwidened>;

/** What an enum carries under its symbol. Like its settings, a field never changes its meaning. */
export interface Spec extends Settings {
  show?: (name: string, value: Value) => string;
  /** The enum itself, so that its type handle leads back to it. */
  members?: Members;
  flags?: Combinations;
}

/** How a flag enum treats the values that have no name. Each gives undefined for what it refuses. */
export interface Combinations {
  /** Whether `x` has no bit outside the members. */
  has(E: object, x: unknown): boolean;
  /** `x` as the enum holds it. */
  accept(E: object, x: unknown): Value | undefined;
  print(E: object, x: unknown, spell?: (name: string) => string): string | undefined;
  parse(E: object, text: unknown, member: (name: string) => Value | undefined): Value | undefined;
}

export interface BlockSpec extends Spec {
  kind: "block";
  /** Only ever appended to: its length tells each copy's tables that they are behind. */
  order: string[];
  members: Members;
  registry: Registry;
}

/** Only a definition fixes its spec. A mock may have a mock of one, and a plain object a loan. */
export function definedSpec(E: object): Spec | undefined {
  const own = Object.getOwnPropertyDescriptor(E, SPEC);
  return own?.configurable ? undefined : (own?.value as Spec | undefined);
}
