import type { BaseName } from "./base.js";
import type { Kind } from "./enum.js";
import { BLOCK_OPTIONS, COMMON_OPTIONS, type OptionName } from "./options.js";

/** All that sets one kind of enum apart while it is read, numbered and checked. */
export interface Rules {
  kind: Kind;
  macro: string;
  options: readonly OptionName[];
  allowsAliases: boolean;
  allowsEmpty: boolean;
  integersOnly: boolean;
  alwaysOpen: boolean;
  /** Without `base`, a declaration takes the first of these that holds all its values. */
  inferredBases: BaseName[];
}

export const SCOPED: Rules = {
  kind: "scoped",
  macro: "enumx",
  options: COMMON_OPTIONS,
  allowsAliases: true,
  allowsEmpty: true,
  integersOnly: false,
  alwaysOpen: false,
  inferredBases: ["Int32", "UInt32", "Float64", "String"],
};

export const EXPORTED: Rules = {
  ...SCOPED,
  kind: "exported",
  macro: "exportedEnum",
  allowsAliases: false,
  allowsEmpty: false,
};

export const BLOCK: Rules = {
  ...SCOPED,
  kind: "block",
  macro: "blockEnum",
  options: [...COMMON_OPTIONS, ...BLOCK_OPTIONS],
  allowsAliases: false,
  integersOnly: true,
  alwaysOpen: true,
  inferredBases: ["Int32", "UInt32"],
};

export const RULES: Record<Kind, Rules> = { scoped: SCOPED, exported: EXPORTED, block: BLOCK };

export function kindDefinedBy(macro: string): Kind | undefined {
  return Object.values(RULES).find((rules) => rules.macro === macro)?.kind;
}
