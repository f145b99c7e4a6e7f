// What the macros that define an enum do when they run.
import type { Rules } from "../../model/check.js";
import type { BuildFacts } from "../../model/spec.js";
import { adopt } from "../adopt.js";
import { define } from "../define.js";
import { withType } from "../handle.js";
import { isPlainObject } from "../own.js";
import { definedSpec, type Members } from "../spec.js";
import { readEntries, readOptions } from "./arguments.js";
import {
  declarationIn,
  fromDeclaration,
  hasReverseKeys,
  lendSpec,
  mayBeDeclared,
} from "./declaration.js";
import { numberAndCheck, type Call, type Finish } from "./numbering.js";
import { needsBuild } from "./set-up.js";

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
