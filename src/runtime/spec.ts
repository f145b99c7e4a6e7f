// What an enum carries under its symbol. Generated code writes it and every copy of this library
// in a program reads it, so a field never changes its meaning.
import type { BaseName } from "../model/base.js";
import type { Kind, Value } from "../model/enum.js";
import type { Registry } from "../model/registry.js";

export const SPEC = /* @__PURE__ */ Symbol.for("enumx");

export type Members = Record<string, Value>;

export interface Spec {
  name: string;
  /** Absent for a scoped enum. */
  kind?: Exclude<Kind, "scoped">;
  base?: BaseName;
  open?: true;
  /** The declared order, where `Object.keys` gives another. */
  order?: string[];
  labels?: Record<string, string>;
  docs?: Record<string, string>;
  doc?: string;
  show?: (name: string, value: Value) => string;
  typeName?: string;
  /** The enum itself, so that its type handle leads back to it. */
  members?: Members;
}

export interface BlockSpec extends Spec {
  kind: "block";
  /** Only ever appended to: its length tells each copy's tables that they are behind. */
  order: string[];
  members: Members;
  registry: Registry;
  compactShow?: boolean;
  module?: string;
  /** Whether members get the value-to-name keys of a TypeScript enum. */
  reverse?: true;
}
