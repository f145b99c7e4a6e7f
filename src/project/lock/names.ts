// Which of its names a stored value reads as: `nameOf` gives the first, and `E[value]` the last.
import { describe } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { memberPath } from "../../model/wording.js";
import { groupBy } from "../../modules/collections.js";
import { memberViolation, type Violation } from "./violation.js";
import { settledMembers, type CurrentEnum, type SettledMember } from "./current.js";
import type { LockedEnum, LockedMember } from "./format.js";

const ENDS = ["first", "last"] as const;

type FirstAndLast = Partial<Record<(typeof ENDS)[number], SettledMember>>;

export function namesByValue(current: CurrentEnum): Map<Value, FirstAndLast> {
  const names = new Map<Value, FirstAndLast>();
  for (const member of settledMembers(current)) {
    const first = names.get(member.value)?.first ?? member;
    const isReversed = current.hasReverseKeys && typeof member.value !== "string";
    names.set(member.value, { first, last: isReversed ? member : undefined });
  }
  return names;
}

export function changedNames(record: LockedEnum, current: CurrentEnum): Violation[] {
  const lockedMembers = groupBy(record.members, ({ value }) => value);
  return [...namesByValue(current)].flatMap(([value, ends]) =>
    ENDS.flatMap((end) => {
      const member = ends[end];
      const before = lockedNamesFor(end, lockedMembers.get(value) ?? []);
      const [was] = before;
      if (!member || !was || before.some(({ name }) => name === member.name)) return [];
      const path = (name: string): string => memberPath(current.name, name);
      const stored = describe(value);
      const reads =
        end === "first" ? `A stored ${stored} reads as` : `${current.name}[${stored}] gives`;
      const message = `${reads} ${path(member.name)}, where the lock has ${path(was.name)}.`;
      return memberViolation(
        current,
        member,
        message,
        `Keep ${was.name} the ${end} name of ${stored}`,
      );
    }),
  );
}

/** The names that the value may have had. Version 1 marks no `first` or `last`, so any may be it. */
function lockedNamesFor(end: keyof FirstAndLast, lockedMembers: LockedMember[]): LockedMember[] {
  const marked = lockedMembers.filter((locked) => locked[end]);
  const live = lockedMembers.filter(({ removed }) => !removed);
  return [marked, live].find(({ length }) => length > 0) ?? lockedMembers;
}
