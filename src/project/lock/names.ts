// Which of its names a stored value reads as: `nameOf` gives the first, and `E[value]` the last.
import { describe } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { memberPath } from "../../model/wording.js";
import { groupBy } from "../../modules/collections.js";
import { memberViolation, type Violation } from "./violation.js";
import {
  settledMembers,
  type CurrentEnum,
  type CurrentMember,
  type SettledMember,
} from "./current.js";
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
      const was = member && displacedName(end, member, lockedMembers.get(value) ?? []);
      if (!member || !was) return [];
      const path = (name: string): string => memberPath(current.name, name);
      const stored = describe(value);
      const reads =
        end === "first" ? `A stored ${stored} reads as` : `${current.name}[${stored}] gives`;
      const message = `${reads} ${path(member.name)}, where the lock has ${path(was.name)}.`;
      const fix = isKept(record, member)
        ? `Keep ${was.name} the ${end} name of ${stored}`
        : "Give it an unused value";
      return memberViolation(current, member, message, fix);
    }),
  );
}

/** The name that the lock has at this end of a value's names, if that is not the member's. */
function displacedName(
  end: keyof FirstAndLast,
  { name }: SettledMember,
  locked: LockedMember[],
): LockedMember | undefined {
  const marked = locked.filter(({ aliasOf, last }) =>
    end === "first" ? aliasOf === undefined : last,
  );
  if (marked.length > 0) return marked.find((other) => other.name !== name);
  // Version 1 has no marks, so any name may have been at the end.
  const live = locked.filter(({ removed }) => !removed);
  const candidates = live.length > 0 ? live : locked;
  return candidates.some((other) => other.name === name) ? undefined : candidates[0];
}

/** Whether the lock has this member in use, with this value. */
export function isKept({ members }: LockedEnum, { name, value }: CurrentMember): boolean {
  return members.some(
    (locked) => !locked.removed && locked.name === name && locked.value === value,
  );
}
