import type { Rules } from "../../model/check.js";
import { FLAG_RULES } from "../../model/flags.js";
import { EXPORTED, SCOPED } from "../../model/kinds.js";
import type { BuildFacts } from "../../model/spec.js";
import { adopt, define, withType } from "../core/define.js";
import { isPlainObject } from "../core/properties.js";
import { definedSpec, type Members } from "../core/spec.js";
import { FLAGS } from "../flags/combinations.js";
import type { EnumMacro, FlagEnumMacro } from "../types/index.js";
import { needsBuild, readEntries, readOptions } from "./arguments.js";
import {
  declarationIn,
  fromDeclaration,
  hasReverseKeys,
  lendSpec,
  mayBeDeclared,
} from "./declaration.js";
import { numberAndCheck, type Call, type Finish } from "./numbering.js";

export function enumxWith(facts?: BuildFacts): EnumMacro {
  return definer(SCOPED, finishFixed, facts) as unknown as EnumMacro;
}

/** The enum alone: the build exports its members. */
export function exportedEnumWith(facts: BuildFacts): EnumMacro {
  return definer(EXPORTED, finishFixed, facts) as unknown as EnumMacro;
}

export function flagEnumWith(facts?: BuildFacts): FlagEnumMacro {
  const finish: Finish = (members, spec, isDeclared) =>
    finishFixed(members, { ...spec, flags: FLAGS }, isDeclared);
  return definer(FLAG_RULES, finish, facts) as unknown as FlagEnumMacro;
}

// What the macros that define an enum do when they run.

export const finishFixed: Finish = (members, spec, isDeclared) => {
  const whole = spec.typeName === undefined ? spec : withType(members, spec);
  return isDeclared ? adopt(members, whole, true) : define(members, whole);
};

/** `facts` are there if a build left this call to run time. */
export function definer(
  rules: Rules,
  finish: Finish,
  facts: BuildFacts | undefined,
): (given: unknown, options?: unknown) => object {
  return (given, givenOptions) => {
    const options = readOptions(givenOptions, rules, facts?.name ?? rules.macro);
    const name = facts?.name ?? options.name?.value ?? "Enum";
    if (options.docs?.value && !facts) needsBuild(`${name}: docs: true`, "to see the comments");
    const call: Call = { rules, finish, facts, name, options };

    if (!isPlainObject(given) || definedSpec(given)) {
      const entries = readEntries(given, name);
      // Vue hoists an `enum` out of a component's set-up, and so calls again for each instance.
      const isAgain =
        !Array.isArray(given) && hasReverseKeys(given as Members) && mayBeDeclared(call);
      return finish(...numberAndCheck(call, entries, isAgain), false);
    }
    const declaration = declarationIn(given, call);
    if (declaration) return fromDeclaration(given as Members, declaration, call);

    const entries = readEntries(given, name);
    const hasStrings = entries.every(([, value]) => typeof value === "string");
    const [members, spec] = numberAndCheck(call, entries, hasStrings && !!options.reverseKeys);
    if (hasStrings && !facts) lendSpec(given, spec);
    return finish(members, spec, false);
  };
}
