import { FLAG_RULES } from "../../model/flags.js";
import type { BuildFacts } from "../../model/spec.js";
import { FLAGS } from "../flags/combinations.js";
import type { FlagEnumMacro } from "../types/index.js";
import { definer, finishFixed } from "./definer.js";
import type { Finish } from "./numbering.js";

export function flagEnumWith(facts?: BuildFacts): FlagEnumMacro {
  const finish: Finish = (members, spec, isDeclared) =>
    finishFixed(members, { ...spec, flags: FLAGS }, isDeclared);
  return definer(FLAG_RULES, finish, facts) as unknown as FlagEnumMacro;
}
