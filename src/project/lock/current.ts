// The enums as the source has them now, in the shape in which they are compared with the lock.
import type { EnumInfo } from "../../expand/module-info.js";
import { byPlace, type Place } from "../../syntax/diagnostics.js";
import { DEFAULT_BASE, type BaseName } from "../../model/base.js";
import type { Value } from "../../model/enum.js";
import { RULES } from "../../model/kinds.js";
import type { FilledEnum, Survey } from "../blocks/survey.js";
import { addsMembers } from "../blocks/targets.js";
import type { Module } from "../../modules/module.js";

export interface CurrentEnum {
  name: string;
  file: string;
  place: Place;
  /** Undefined if run time picks one of `possibleBases`. */
  base: BaseName | undefined;
  possibleBases: BaseName[];
  open: boolean;
  isFlags: boolean;
  /** Whether it is a declaration, in which `E[value]` gives a name. */
  hasReverseKeys: boolean;
  /** In declared order. */
  members: Map<string, CurrentMember>;
  /** A place that may supply a member which `adder` gave, under a name that only run time knows. */
  gapFor(adder: string): { file: string; place: Place } | undefined;
}

export interface CurrentMember {
  name: string;
  /** Unless `certain`, at best its value in one load order. */
  value: Value | undefined;
  certain: boolean;
  file: string;
  place: Place;
}

export function currentEnums(modules: Module[], survey: Survey): CurrentEnum[] {
  const homes = Array.from(survey.enums.values(), ({ module }) => module);
  return [...new Set([...modules, ...homes])].flatMap(({ file, facts }) =>
    facts.enums.toSorted(byPlace).map((fact) => currentEnum(file, fact, survey.enums.get(fact))),
  );
}

function currentEnum(file: string, fact: EnumInfo, filled?: FilledEnum): CurrentEnum {
  const members = new Map<string, CurrentMember>();
  for (const place of fact.members) {
    const { name, value } = place;
    members.set(name, { name, value, certain: value !== undefined, file, place });
  }
  for (const { addition, entry, value, certain } of filled?.added ?? []) {
    const { name } = entry;
    if (members.has(name)) continue;
    members.set(name, { name, value, certain, file: addition.module.file, place: entry });
  }

  function gapFor(adder: string): ReturnType<CurrentEnum["gapFor"]> {
    if (fact.unsettled) {
      return fact.complete && fact.kind !== "block" ? undefined : { file, place: fact.unsettled };
    }
    const call = filled?.runtimeChanges.find(
      (change) => change.module.file === adder && addsMembers(change.fact),
    );
    return call && { file: adder, place: call.fact };
  }

  const { base, open, kind, declared } = fact;
  return {
    ...{ name: lockedName(fact), file, place: fact, base, open, members, gapFor },
    possibleBases: base ? [base] : declared ? RULES[kind].inferredBases : [DEFAULT_BASE, "String"],
    isFlags: kind === "flags",
    hasReverseKeys: declared,
  };
}

/** With the functions, classes and namespaces around it, as in `Shop.Fruit`. */
export function lockedName({ container, name }: EnumInfo): string {
  return [...container, name].join(".");
}

export type SettledMember = CurrentMember & { value: Value };

export function settledMembers({ members }: CurrentEnum): SettledMember[] {
  return [...members.values()].filter(
    (member): member is SettledMember => member.certain && member.value !== undefined,
  );
}
