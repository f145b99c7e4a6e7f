// The record that follows from an enum and its earlier record.
import { groupBy } from "../group-by.js";
import { flagNamesOf } from "./combinations.js";
import { settledMembers, type CurrentEnum } from "./current.js";
import type { LockedEnum, LockedMember } from "./format.js";
import { readingsOf } from "./names.js";

/** Nothing is forgotten: each name and value that is no longer current stays, as removed. */
export function updatedRecord(record: LockedEnum | undefined, current: CurrentEnum): LockedEnum {
  const live = settledMembers(current).map(({ name, value, file }) => ({
    name,
    value,
    addedBy: file === current.file ? undefined : file,
    removed: false,
  }));
  const retired = (record?.members ?? []).filter(({ name, value }) => {
    const member = current.members.get(name);
    return !member?.certain || member.value !== value;
  });
  const { name, file, possibleBases } = current;
  const base = current.base ?? possibleBases.find((possible) => possible === record?.base);
  const flags = current.isFlags ? flagNamesOf(current) : undefined;
  const members = marked([...live, ...retired.map(retire)], current);
  return { name, file, base, flags, removed: false, members };
}

export function removedRecord(record: LockedEnum): LockedEnum {
  return { ...record, removed: true, members: record.members.map(retire) };
}

/** A value that has lost all its names keeps the marks that it had. */
function marked(members: LockedMember[], current: CurrentEnum): LockedMember[] {
  const readings = readingsOf(current);
  return [...groupBy(members, ({ value }) => value)].flatMap(([value, holders]) => {
    const reading = readings.get(value);
    if (!reading || holders.length === 1) return holders;
    return holders.map((holder) => ({
      ...holder,
      first: holder.name === reading.first?.name,
      last: holder.name === reading.last?.name,
    }));
  });
}

function retire(member: LockedMember): LockedMember {
  return { ...member, removed: true };
}
