import { EXPORTED, SCOPED } from "../../model/kinds.js";
import type { BuildFacts } from "../../model/spec.js";
import type { EnumMacro } from "../types/index.js";
import { definer, finishFixed } from "./definer.js";

export function enumxWith(facts?: BuildFacts): EnumMacro {
  return definer(SCOPED, finishFixed, facts) as unknown as EnumMacro;
}

/** The enum alone: the build exports its members. */
export function exportedEnumWith(facts: BuildFacts): EnumMacro {
  return definer(EXPORTED, finishFixed, facts) as unknown as EnumMacro;
}
