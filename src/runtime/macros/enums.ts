// The macros that define an enum, as plain functions. Each `…With` makes one; generated code passes
// it what the build knows of a call that was left to run time.
import type { Rules } from "../../model/check.js";
import { FLAG_RULES } from "../../model/flags.js";
import { EXPORTED, SCOPED } from "../../model/kinds.js";
import type { BuildInfo } from "../../model/spec.js";
import { adopt, define, withType } from "../core/define.js";
import { isPlainObject } from "../core/properties.js";
import { definedSpec, type Members } from "../core/spec.js";
import { FLAGS } from "../flags/combinations.js";
import type { EnumMacro, FlagEnumMacro } from "../types/index.js";
import { needsBuild, readEntries, readOptions } from "./arguments.js";
import {
  attachSpec,
  declarationIn,
  fromDeclaration,
  hasReverseKeys,
  mayBeDeclared,
} from "./declaration.js";
import { numberAndCheck, type Call, type Finish } from "./numbering.js";

export function enumxWith(build?: BuildInfo): EnumMacro {
  return createMacro(SCOPED, finishEnum, build) as unknown as EnumMacro;
}

/** Defines the enum only. The build writes the exports of its members. */
export function exportedEnumWith(build: BuildInfo): EnumMacro {
  return createMacro(EXPORTED, finishEnum, build) as unknown as EnumMacro;
}

export function flagEnumWith(build?: BuildInfo): FlagEnumMacro {
  const finish: Finish = (members, spec, isDeclared) =>
    finishEnum(members, { ...spec, flags: FLAGS }, isDeclared);
  return createMacro(FLAG_RULES, finish, build) as unknown as FlagEnumMacro;
}

const finishEnum: Finish = (members, spec, isDeclared) => {
  const whole = spec.typeName === undefined ? spec : withType(members, spec);
  return isDeclared ? adopt(members, whole, true) : define(members, whole);
};

/** Makes the macro for one kind of enum. `build` is undefined if no build saw the call. */
export function createMacro(
  rules: Rules,
  finish: Finish,
  build: BuildInfo | undefined,
): (given: unknown, options?: unknown) => object {
  return (given, givenOptions) => {
    const options = readOptions(givenOptions, rules, build?.name ?? rules.macro);
    const name = build?.name ?? options.name?.value ?? "Enum";
    if (options.docs?.value && !build) needsBuild(`${name}: docs: true`, "to see the comments");
    const call: Call = { rules, finish, build, name, options };

    if (!isPlainObject(given) || definedSpec(given)) {
      const entries = readEntries(given, name);
      // Vue hoists an `enum` out of a component's set-up, and so calls again for each instance.
      const isRedefinition =
        !Array.isArray(given) && hasReverseKeys(given as Members) && mayBeDeclared(call);
      return finish(...numberAndCheck(call, entries, isRedefinition), false);
    }
    const declaration = declarationIn(given, call);
    if (declaration) return fromDeclaration(given as Members, declaration, call);

    const entries = readEntries(given, name);
    const hasStrings = entries.every(([, value]) => typeof value === "string");
    const [members, spec] = numberAndCheck(call, entries, hasStrings && !!options.reverseKeys);
    if (hasStrings && !build) attachSpec(given, spec);
    return finish(members, spec, false);
  };
}
