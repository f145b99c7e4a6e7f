// Compares one enum of the source with its record in the lock.
import { describe } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { memberPath } from "../../model/wording.js";
import { groupBy } from "../../modules/collections.js";
import { enumViolation, memberViolation, type Violation } from "./violation.js";
import { changedCombinations } from "./combinations.js";
import type { CurrentEnum, CurrentMember } from "./current.js";
import type { LockedEnum, LockedMember } from "./format.js";
import { changedNames } from "./names.js";

export function findViolations(record: LockedEnum, current: CurrentEnum): Violation[] {
  const valueViolations = changedValues(record, current);
  // Each member is reported once, for its value if that is wrong.
  const reported = new Set(valueViolations.map(({ names }) => names[0]));
  const nameViolations = [
    ...changedNames(record, current),
    ...changedCombinations(record, current),
  ];
  return [
    ...changedBase(record, current),
    ...valueViolations,
    ...nameViolations.filter(({ names }) => !reported.has(names[0]) && reported.add(names[0])),
  ];
}

function changedBase({ base: was, members }: LockedEnum, current: CurrentEnum): Violation[] {
  const { name, base } = current;
  // The first member of an empty enum may still pick the base.
  if (!was || current.possibleBases.includes(was) || (members.length === 0 && !current.open))
    return [];
  const message = base
    ? `The base of ${name} changed from ${was} to ${base}.`
    : `The base of ${name} is locked as ${was}, but the source no longer gives it.`;
  return [enumViolation(current, "base", message, `Give it the option base: "${was}"`)];
}

function changedValues(record: LockedEnum, current: CurrentEnum): Violation[] {
  // Live members come first: a name's removed values count only if it has no live one.
  const liveFirst = record.members.toSorted((a, b) => Number(a.removed) - Number(b.removed));
  const byName = groupBy(liveFirst, ({ name }) => name);
  const byValue = groupBy(liveFirst, ({ value }): Value | undefined => value);
  const isKept = ({ name, value, removed }: LockedMember): boolean =>
    !removed && current.members.get(name)?.value === value;

  function violationBy(member: CurrentMember): Violation | undefined {
    const { name, value, certain } = member;
    const violation = (what: string, fix: string): Violation =>
      memberViolation(current, member, `${memberPath(current.name, name)} ${what}.`, fix);
    const history = byName.get(name) ?? [];
    const [locked] = history;
    if (locked && !locked.removed) {
      const was = describe(locked.value);
      if (!certain) {
        return violation(
          `is locked as ${was}, but the source no longer settles its value`,
          "Settle it again",
        );
      }
      if (value === locked.value) return undefined;
      return violation(`changed from ${was} to ${describe(value)}`, `Give it ${was} again`);
    }

    const returns = history.some((reserved) => reserved.value === value);
    if (locked && certain && !returns) {
      const was = describe(locked.value);
      return violation(
        `was ${was} before it was removed, and is now ${describe(value)}`,
        `Give it ${was} again`,
      );
    }
    // Two cases are allowed: an alias of a value that keeps all its names, and a removed member
    // that returns with its old value.
    const owner = byValue
      .get(value)
      ?.find((owner) => !isKept(owner) && !(returns && owner.removed));
    if (!owner) return undefined;
    const whose = current.members.has(owner.name) ? "" : "the removed ";
    return violation(
      `${certain ? "takes" : "may take"} ${describe(value)}, the value of ${whose}${memberPath(current.name, owner.name)}`,
      "Give it an unused value",
    );
  }

  return [...current.members.values(), ...possiblyDynamicMembers(record, current)].flatMap(
    (member) => violationBy(member) ?? [],
  );
}

/** Locked members that seem gone, but may still come from a spread or a call, with any value. */
function possiblyDynamicMembers(record: LockedEnum, current: CurrentEnum): CurrentMember[] {
  return record.members.flatMap(({ name, removed, addedBy = current.file }) => {
    const source =
      removed || current.members.has(name) ? undefined : current.dynamicSourceFor(addedBy);
    return source ? { name, value: undefined, certain: false, ...source } : [];
  });
}
