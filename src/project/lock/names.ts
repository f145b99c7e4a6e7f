// Which of its names a stored value reads as: `nameOf` gives the first, and `E[value]` the last.
import { describe } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { memberPath } from "../../model/wording.js";
import { groupBy } from "../group-by.js";
import { breachOfMember, type Breach } from "./breach.js";
import { settledMembers, type CurrentEnum, type SettledMember } from "./current.js";
import type { LockedEnum, LockedMember } from "./format.js";

const ENDS = ["first", "last"] as const;

type Reading = Partial<Record<(typeof ENDS)[number], SettledMember>>;

export function readingsOf(current: CurrentEnum): Map<Value, Reading> {
  const readings = new Map<Value, Reading>();
  for (const member of settledMembers(current)) {
    const first = readings.get(member.value)?.first ?? member;
    const isReversed = current.hasReverseKeys && typeof member.value !== "string";
    readings.set(member.value, { first, last: isReversed ? member : undefined });
  }
  return readings;
}

export function changedNames(record: LockedEnum, current: CurrentEnum): Breach[] {
  const holders = groupBy(record.members, ({ value }) => value);
  return [...readingsOf(current)].flatMap(([value, reading]) =>
    ENDS.flatMap((end) => {
      const member = reading[end];
      const before = candidatesFor(end, holders.get(value) ?? []);
      const [was] = before;
      if (!member || !was || before.some(({ name }) => name === member.name)) return [];
      const path = (name: string): string => memberPath(current.name, name);
      const stored = describe(value);
      const reads =
        end === "first" ? `A stored ${stored} reads as` : `${current.name}[${stored}] gives`;
      const message = `${reads} ${path(member.name)}, where the lock has ${path(was.name)}.`;
      return breachOfMember(
        current,
        member,
        message,
        `Keep ${was.name} the ${end} name of ${stored}`,
      );
    }),
  );
}

/** Without a mark, as in a record of version 1, the value may have read as any of its names. */
function candidatesFor(end: keyof Reading, holders: LockedMember[]): LockedMember[] {
  const marked = holders.filter((holder) => holder[end]);
  const live = holders.filter(({ removed }) => !removed);
  return [marked, live].find(({ length }) => length > 0) ?? holders;
}
