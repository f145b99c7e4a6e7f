// The record that `--update` writes, from an enum and its earlier record.
import { groupBy } from "../../modules/collections.js";
import { markSharedBits } from "./bits.js";
import { updatedOrders } from "./combinations.js";
import { settledMembers, type CurrentEnum } from "./current.js";
import type { LockedEnum, LockedMember } from "./format.js";
import { namesByValue } from "./names.js";

/** A name or value that the source no longer has stays as removed, so that nothing reuses it. */
export function updatedRecord(record: LockedEnum | undefined, current: CurrentEnum): LockedEnum {
  const live = settledMembers(current).map(({ name, value, file }) => ({
    name,
    value,
    addedBy: file === current.file ? undefined : file,
    removed: false,
  }));
  const reserved = (record?.members ?? []).filter(({ name, value }) => {
    const member = current.members.get(name);
    return !member?.certain || member.value !== value;
  });
  const { name, file, possibleBases, isFlags } = current;
  const base = current.base ?? possibleBases.find((possible) => possible === record?.base);
  const flagOrders = isFlags ? updatedOrders(record?.flagOrders ?? [], current) : [];
  const marked = markAliases([...live, ...reserved.map(markRemoved)], current).map((member) => ({
    ...member,
    sharedBits: undefined,
  }));
  const members = isFlags ? markSharedBits(marked, base) : marked;
  return { id: record?.id, name, file, base, flagOrders, removed: false, members };
}

export function removedRecord(record: LockedEnum): LockedEnum {
  return { ...record, removed: true, members: record.members.map(markRemoved) };
}

/** Sets `aliasOf` and `last` among the names of each value. A removed value keeps its old marks. */
function markAliases(members: LockedMember[], current: CurrentEnum): LockedMember[] {
  const names = namesByValue(current);
  return [...groupBy(members, ({ value }) => value)].flatMap(([value, aliases]) => {
    const ends = names.get(value);
    if (!ends || aliases.length === 1) return aliases;
    return aliases.map((alias) => ({
      ...alias,
      aliasOf: alias.name === ends.first?.name ? undefined : ends.first?.name,
      last: alias.name === ends.last?.name,
    }));
  });
}

function markRemoved(member: LockedMember): LockedMember {
  return { ...member, removed: true };
}
