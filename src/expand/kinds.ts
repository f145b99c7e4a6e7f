import type { BaseName } from "../model/base.js";
import type { Kind } from "../model/enum.js";
import type { MacroName } from "./macro-calls.js";
import type { OptionName } from "./options.js";

/** All that sets one kind of enum apart while it is read, evaluated and checked. */
export interface Rules {
  macro: MacroName;
  options: OptionName[];
  allowsAliases: boolean;
  allowsEmpty: boolean;
  integersOnly: boolean;
  alwaysOpen: boolean;
  /** Without `base`, a declaration takes the first of these that holds all its values. */
  inferredBases: BaseName[];
}

const SCOPED: Rules = {
  macro: "enumx",
  options: ["base", "name", "typeName", "open", "labels", "docs", "show"],
  allowsAliases: true,
  allowsEmpty: true,
  integersOnly: false,
  alwaysOpen: false,
  inferredBases: ["Int32", "UInt32", "Float64", "String"],
};

export const RULES: Record<Kind, Rules> = {
  scoped: SCOPED,
  exported: { ...SCOPED, macro: "exportedEnum", allowsAliases: false, allowsEmpty: false },
  block: {
    ...SCOPED,
    macro: "blockEnum",
    options: [...SCOPED.options, "blockLength", "numBlocks", "compactShow"],
    allowsAliases: false,
    integersOnly: true,
    alwaysOpen: true,
    inferredBases: ["Int32", "UInt32"],
  },
};

export function kindDefinedBy(macro: MacroName): Kind | undefined {
  return (Object.keys(RULES) as Kind[]).find((kind) => RULES[kind].macro === macro);
}
