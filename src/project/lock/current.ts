// The enums as the source has them now, in the shape in which they are compared with the lock.
import type { EnumFact, Place } from "../../expand/facts.js";
import type { BaseName } from "../../model/base.js";
import type { Value } from "../../model/enum.js";
import type { Survey } from "../blocks/survey.js";
import type { SourceModule } from "../sources/module.js";

export interface CurrentEnum {
  name: string;
  file: string;
  place: Place;
  base: BaseName | undefined;
  open: boolean;
  isFlags: boolean;
  /** Whether it is a declaration, in which `E[value]` gives a name. */
  hasReverseKeys: boolean;
  /** In declared order. */
  members: Map<string, CurrentMember>;
}

export interface CurrentMember {
  name: string;
  /** Unless `certain`, at best its value in one load order. */
  value: Value | undefined;
  certain: boolean;
  file: string;
  place: Place;
}

export function currentEnums(modules: SourceModule[], survey: Survey): CurrentEnum[] {
  const homes = Array.from(survey.enums.values(), ({ module }) => module);
  return [...new Set([...modules, ...homes])].flatMap(({ file, facts }) =>
    facts.enums.map((fact): CurrentEnum => {
      const members = new Map<string, CurrentMember>();
      for (const place of fact.members) {
        const { name, value } = place;
        members.set(name, { name, value, certain: true, file, place });
      }
      for (const { addition, entry, value, certain } of survey.enums.get(fact)?.added ?? []) {
        const { name } = entry;
        if (members.has(name)) continue;
        members.set(name, { name, value, certain, file: addition.module.file, place: entry });
      }
      const traits = {
        base: fact.base,
        open: fact.open,
        isFlags: (fact.kind as string) === "flags",
        hasReverseKeys: fact.declared,
      };
      return { name: lockedName(fact), file, place: fact, ...traits, members };
    }),
  );
}

/** With the functions, classes and namespaces around it, as in `Shop.Fruit`. */
export function lockedName({ container, name }: EnumFact): string {
  return [...container, name].join(".");
}

export type SettledMember = CurrentMember & { value: Value };

export function settledMembers({ members }: CurrentEnum): SettledMember[] {
  return [...members.values()].filter(
    (member): member is SettledMember => member.certain && member.value !== undefined,
  );
}
