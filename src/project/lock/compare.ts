// The rules that hold one enum to its record.
import { describe } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { memberPath } from "../../model/wording.js";
import { remember } from "../../modules/remember.js";
import { enumViolation, memberViolation, type Violation } from "./violation.js";
import { changedCombinations } from "./combinations.js";
import type { CurrentEnum, CurrentMember } from "./current.js";
import type { LockedEnum, LockedMember } from "./format.js";
import { changedNames } from "./names.js";

export function findViolations(record: LockedEnum, current: CurrentEnum): Violation[] {
  const valueViolations = changedValues(record, current);
  // A member whose value is wrong is reported once.
  const reported = new Set(valueViolations.map(({ subject }) => subject));
  const nameViolations = [
    ...changedNames(record, current),
    ...changedCombinations(record, current),
  ];
  return [
    ...changedBase(record, current),
    ...valueViolations,
    ...nameViolations.filter(({ subject }) => !reported.has(subject) && reported.add(subject)),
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
  const byName = new Map<string, LockedMember[]>();
  const byValue = new Map<Value | undefined, LockedMember[]>();
  // Live ones first: a name's reserved values count only when it has no other.
  for (const locked of record.members.toSorted((a, b) => Number(a.removed) - Number(b.removed))) {
    remember(byName, locked.name, () => []).push(locked);
    remember(byValue, locked.value, () => []).push(locked);
  }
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
    // Another name for a value that keeps all its names is an alias, and a member may return to its own.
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
