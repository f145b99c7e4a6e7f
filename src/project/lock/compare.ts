// The rules that hold one enum to its record.
import { describe } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { memberPath } from "../../model/wording.js";
import { remember } from "../../modules/remember.js";
import { breachOfEnum, breachOfMember, type Breach } from "./breach.js";
import { changedCombinations } from "./combinations.js";
import type { CurrentEnum, CurrentMember } from "./current.js";
import type { LockedEnum, LockedMember } from "./format.js";
import { changedNames } from "./names.js";

export function findBreaches(record: LockedEnum, current: CurrentEnum): Breach[] {
  const ofValues = changedValues(record, current);
  // A member whose value is wrong is told once.
  const told = new Set(ofValues.map(({ subject }) => subject));
  const ofNames = [...changedNames(record, current), ...changedCombinations(record, current)];
  return [
    ...changedBase(record, current),
    ...ofValues,
    ...ofNames.filter(({ subject }) => !told.has(subject) && told.add(subject)),
  ];
}

function changedBase({ base: was, members }: LockedEnum, current: CurrentEnum): Breach[] {
  const { name, base } = current;
  // The first member of an empty enum may still pick the base.
  if (!was || current.possibleBases.includes(was) || (members.length === 0 && !current.open))
    return [];
  const message = base
    ? `The base of ${name} changed from ${was} to ${base}.`
    : `The base of ${name} is locked as ${was}, but the source no longer gives it.`;
  return [breachOfEnum(current, "base", message, `Give it the option base: "${was}"`)];
}

function changedValues(record: LockedEnum, current: CurrentEnum): Breach[] {
  const byName = new Map<string, LockedMember[]>();
  const byValue = new Map<Value | undefined, LockedMember[]>();
  // Live ones first: a name's retired values count only when it has no other.
  for (const locked of record.members.toSorted((a, b) => Number(a.removed) - Number(b.removed))) {
    remember(byName, locked.name, () => []).push(locked);
    remember(byValue, locked.value, () => []).push(locked);
  }
  const isKept = ({ name, value, removed }: LockedMember): boolean =>
    !removed && current.members.get(name)?.value === value;

  function breachBy(member: CurrentMember): Breach | undefined {
    const { name, value, certain } = member;
    const breach = (what: string, remedy: string): Breach =>
      breachOfMember(current, member, `${memberPath(current.name, name)} ${what}.`, remedy);
    const history = byName.get(name) ?? [];
    const [locked] = history;
    if (locked && !locked.removed) {
      const was = describe(locked.value);
      if (!certain) {
        return breach(
          `is locked as ${was}, but the source no longer settles its value`,
          "Settle it again",
        );
      }
      if (value === locked.value) return undefined;
      return breach(`changed from ${was} to ${describe(value)}`, `Give it ${was} again`);
    }

    const returns = history.some((retired) => retired.value === value);
    if (locked && certain && !returns) {
      const was = describe(locked.value);
      return breach(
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
    return breach(
      `${certain ? "takes" : "may take"} ${describe(value)}, the value of ${whose}${memberPath(current.name, owner.name)}`,
      "Give it an unused value",
    );
  }

  return [...current.members.values(), ...hiddenMembers(record, current)].flatMap(
    (member) => breachBy(member) ?? [],
  );
}

/** Locked members that seem gone, but may still come from a spread or a call, with any value. */
function hiddenMembers(record: LockedEnum, current: CurrentEnum): CurrentMember[] {
  return record.members.flatMap(({ name, removed, addedBy = current.file }) => {
    const gap = removed || current.members.has(name) ? undefined : current.gapFor(addedBy);
    return gap ? { name, value: undefined, certain: false, ...gap } : [];
  });
}
