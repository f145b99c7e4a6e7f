// The rules that hold one enum to its record, and the record that follows from it.
import { describe } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { memberPath } from "../../model/wording.js";
import { remember } from "../../modules/remember.js";
import type { CurrentEnum, CurrentMember } from "./current.js";
import type { LockedEnum, LockedMember } from "./format.js";

interface Breach {
  member: CurrentMember;
  message: string;
  remedy: string;
}

export function findBreaches(record: LockedEnum, current: CurrentEnum): Breach[] {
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
    const breach = (what: string, remedy: string): Breach => ({
      member,
      message: `${memberPath(current.name, name)} ${what}.`,
      remedy,
    });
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

  return [...current.members.values()].flatMap((member) => breachBy(member) ?? []);
}

/** Nothing is forgotten: each name and value that is no longer current stays, as removed. */
export function updatedRecord(record: LockedEnum | undefined, current: CurrentEnum): LockedEnum {
  const live = [...current.members.values()].flatMap(({ name, value, certain, file }) => {
    if (!certain || value === undefined) return [];
    return { name, value, addedBy: file === current.file ? undefined : file, removed: false };
  });
  const retired = (record?.members ?? []).filter(({ name, value }) => {
    const member = current.members.get(name);
    return !member?.certain || member.value !== value;
  });
  const { name, file } = current;
  return { name, file, removed: false, members: [...live, ...retired.map(retire)] };
}

export function removedRecord(record: LockedEnum): LockedEnum {
  return { ...record, removed: true, members: record.members.map(retire) };
}

function retire(member: LockedMember): LockedMember {
  return { ...member, removed: true };
}
