// Compares one enum of the source with its record in the lock.
import { describe } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { memberPath } from "../../model/wording.js";
import { groupBy } from "../../modules/collections.js";
import { enumViolation, memberViolation, type Violation } from "./violation.js";
import { findClashes } from "./clashes.js";
import { changedCombinations } from "./combinations.js";
import type { CurrentEnum, CurrentMember } from "./current.js";
import type { LockedEnum, LockedMember } from "./format.js";
import { changedNames, isKept } from "./names.js";

export function findViolations(merged: LockedEnum, current: CurrentEnum): Violation[] {
  const { record, clashes } = findClashes(merged, current);
  const changes = [
    ...changedBase(record, current),
    ...changedValues(record, current),
    ...changedNames(record, current),
    ...changedCombinations(record, current),
  ].map((violation) => withSafeAdvice(violation, record, current));
  // A member is reported for its clashes, or else for the first of these changes.
  const reported = new Set(clashes.map(({ member }) => member));
  const isFirst = ({ member }: Violation): boolean =>
    member === undefined || reported.size < reported.add(member).size;
  return [...clashes, ...changes.filter(isFirst)];
}

/** If a member has come to share its value, `--accept` would make it an alias by accident. */
function withSafeAdvice(violation: Violation, record: LockedEnum, current: CurrentEnum): Violation {
  const member = violation.member !== undefined && current.members.get(violation.member);
  if (!member || isKept(record, member)) return violation;
  return otherMemberWith(member.value, member, record, current)
    ? { ...violation, suggestAccept: "never" }
    : violation;
}

/** Another member that has this value in the source, and that the lock does not have as an alias of `member`. */
function otherMemberWith(
  value: Value | undefined,
  member: CurrentMember,
  record: LockedEnum,
  current: CurrentEnum,
): CurrentMember | undefined {
  const locked = record.members.find(({ name, removed }) => !removed && name === member.name);
  return [...current.members.values()].find(
    (other) =>
      other !== member &&
      other.certain &&
      other.value === value &&
      !(locked && isKept(record, { ...other, value: locked.value })),
  );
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
  const stays = ({ name, value, removed }: LockedMember): boolean =>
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
      const holder = otherMemberWith(locked.value, member, record, current);
      const fix = holder
        ? `Give ${memberPath(current.name, holder.name)} another value, and this one ${was} again`
        : `Give it ${was} again`;
      return violation(`changed from ${was} to ${describe(value)}`, fix);
    }

    const returns = history.some((reserved) => reserved.value === value);
    if (locked && certain && !returns) {
      const was = describe(locked.value);
      const isTaken =
        locked.aliasOf !== undefined || otherMemberWith(locked.value, member, record, current);
      return violation(
        `was ${was} before it was removed, and is now ${describe(value)}`,
        isTaken ? "Give it another name" : `Give it ${was} again`,
      );
    }
    // Two cases are allowed: an alias of a value that keeps all its names, and a removed member
    // that returns with its old value.
    const owner = byValue.get(value)?.find((owner) => !stays(owner) && !(returns && owner.removed));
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
