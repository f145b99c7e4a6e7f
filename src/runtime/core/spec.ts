import type { Value } from "../../model/enum.js";
import type { Registry } from "../../model/registry.js";
import type { Settings } from "../../model/spec.js";
import type { Unwidened } from "../types/value.js";

export const SPEC = /* @__PURE__ */ Symbol.for("enumx");

export type Members = Record<string, Value>;

/** As `Members`, but each value keeps its literal type when TypeScript checks generated code. */
export type Literals = Record<string, Unwidened>;

/** What an enum carries under `SPEC`. Other releases read it, so no field may change meaning. */
export interface Spec extends Settings {
  show?: (name: string, value: Value) => string;
  /** The enum itself, so that its type handle leads back to it. */
  members?: Members;
  flags?: Combinations;
}

/** How a flag enum handles combined values. For invalid input the last three give undefined. */
export interface Combinations {
  /** Whether `x` has no bit outside the members. */
  has(E: object, x: unknown): boolean;
  /** `x` in the base's representation, if it is valid. */
  accept(E: object, x: unknown): Value | undefined;
  print(E: object, x: unknown, spell?: (name: string) => string): string | undefined;
  parse(E: object, text: unknown, member: (name: string) => Value | undefined): Value | undefined;
}

export interface BlockSpec extends Spec {
  kind: "block";
  /** Only ever appended to: a table that is shorter knows that members were added. */
  order: string[];
  members: Members;
  registry: Registry;
}

/**
 * The spec of a real enum. Jest's automock copies the spec, and `attachSpec` puts one on plain
 * objects. Only a non-configurable spec marks a real definition.
 */
export function definedSpec(E: object): Spec | undefined {
  const own = Object.getOwnPropertyDescriptor(E, SPEC);
  return own?.configurable ? undefined : (own?.value as Spec | undefined);
}
