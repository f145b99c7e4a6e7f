// What the macros that define an enum do when they run.
import { holdsBigints } from "../../model/base.js";
import type { Rules } from "../../model/check.js";
import type { Options } from "../../model/options.js";
import { isReverseKey } from "../../model/reverse-keys.js";
import { settingsOf, type BuildFacts } from "../../model/spec.js";
import { adopt } from "../adopt.js";
import { define } from "../define.js";
import { withType } from "../handle.js";
import { isPlainObject } from "../own.js";
import { definedSpec, SPEC, type Members, type Spec } from "../spec.js";
import { readEntries, readOptions, refuse, type Written } from "./arguments.js";
import { declarationIn } from "./declaration.js";
import { numberAndCheck } from "./number.js";
import { needsBuild } from "./set-up.js";

/** Makes an enum of `members`. `isDeclared` if that is the compiler's object. */
export type Finish = (members: Members, spec: Spec, isDeclared: boolean) => object;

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

    function prepare(entries: Written[], declared: boolean, held = options): [Members, Spec] {
      const checked = numberAndCheck(rules, { name, declared, options: held }, entries);
      const spec: Spec = settingsOf(checked, { options, declared }, facts ?? {});
      if (options.show) spec.show = options.show.value as Spec["show"];
      return [Object.fromEntries(checked.members.map(({ name, value }) => [name, value])), spec];
    }

    const E = isPlainObject(given) && !definedSpec(given) ? given : undefined;
    const declaration = facts?.declared
      ? { members: facts.declared, others: [] }
      : E && (declarationIn(E) ?? emptyRegistry(E, rules, options));
    if (!E || !declaration) {
      const mayBeDeclared = !!E && Object.values(E).every((value) => typeof value === "string");
      const entries = readEntries(given, name);
      // Vue hoists an `enum` out of a component's set-up, and so calls again for each instance.
      const isAgain = !E && !Array.isArray(given) && hasReverseKeys(given as Members);
      const [members, spec] = prepare(entries, isAgain || (mayBeDeclared && !!options.reverseKeys));
      if (mayBeDeclared && (givenOptions !== undefined || facts?.inPlace)) lendSpec(E, spec);
      return finish(members, spec, false);
    }

    const entriesOf = (names: string[]): Written[] => names.map((name) => [name, E[name]]);
    const { members: order, others } = declaration;
    const isWhole = others.length === 0 && Object.isExtensible(E);
    const [, spec] = prepare(
      entriesOf(order),
      true,
      isWhole ? options : { ...options, labels: undefined },
    );
    if (Object.isExtensible(E)) finish(E as Members, { ...spec, order }, true);
    if (isWhole) return E;

    // Whoever uses the result has spread a TypeScript enum, and means the other keys as members.
    const unclear = others.find((key) => typeof E[key] !== "number");
    if (unclear !== undefined) return refusingEveryUse(name, unclear);
    const [members, own] = prepare(entriesOf([...order, ...others]), true);
    return finish(members, { ...own, reverse: undefined }, false);
  };
}

function hasReverseKeys(E: Members): boolean {
  return Object.getOwnPropertyNames(E).some((key) => isReverseKey(E, key));
}

/** `enum Op {}` is how a registry is declared, and later calls will add to that very object. */
function emptyRegistry(
  E: object,
  { kind }: Rules,
  { base }: Options<unknown>,
): ReturnType<typeof declarationIn> {
  const mayBeDeclared = kind === "block" && !(base && holdsBigints(base.value));
  return mayBeDeclared && Object.keys(E).length === 0 ? { members: [], others: [] } : undefined;
}

/** It may be an enum of strings or the caller's own object, so it gets the options and no more. */
function lendSpec(E: object, spec: Spec): void {
  Reflect.defineProperty(E, SPEC, { value: spec, configurable: true });
}

function refusingEveryUse(enumName: string, key: string): object {
  const trap = (): never =>
    refuse(
      enumName,
      `${key} stands beside the keys of a TypeScript enum, so it passes for part of a merged namespace. If it is a member, give it a plain number. Otherwise use that enum, and not the result of this call.`,
    );
  return new Proxy({}, new Proxy({}, { get: () => trap }));
}
