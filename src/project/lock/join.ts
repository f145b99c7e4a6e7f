// Joins the two sides of a lock in conflict. Where they differ the stricter one counts, so the
// source is held to both, and `findClashes` judges the result as it does a merge without conflict.
import { groupBy } from "../../modules/collections.js";
import { byPlace } from "../../syntax/diagnostics.js";
import type { Project } from "../sources/project.js";
import { changedOrder, flagNamesOf } from "./combinations.js";
import type { CurrentEnum } from "./current.js";
import { keyOf, type LockedEnum, type LockedMember } from "./format.js";
import { scanForLock } from "./scan.js";

export function joinLocks(
  project: Project,
  ours: LockedEnum[],
  theirs: LockedEnum[],
  lockFile: string,
): LockedEnum[] {
  // Records belong together if they lead to one enum, which a side may have moved or renamed.
  const entries = [ours, theirs].flatMap((side) => {
    const { pairs } = scanForLock(project, side, lockFile);
    const enumOf = new Map(pairs.map(({ record, current }) => [record, current]));
    const gone = groupBy(
      side.filter((record) => !enumOf.has(record)),
      keyOf,
    );
    return side.map((record) => {
      const current = enumOf.get(record);
      const key = current
        ? [current.file, current.place.line, current.place.column]
        : [keyOf(record), gone.get(keyOf(record))?.indexOf(record)];
      return { record, current, key: key.join("\0") };
    });
  });
  // Namesakes in one file are told apart by their order, so the records follow that of the source.
  entries.sort((a, b) =>
    a.current && b.current
      ? byPlace(a.current.place, b.current.place)
      : Number(!a.current) - Number(!b.current),
  );
  return Array.from(groupBy(entries, ({ key }) => key).values(), (group) =>
    joinRecords(
      group.map(({ record }) => record),
      group[0]?.current,
    ),
  );
}

/** A record has one base and one order of flags, so it gets those that the source breaks, if any. */
function joinRecords(records: LockedEnum[], current?: CurrentEnum): LockedEnum {
  const bases = records.flatMap(({ base }) => base ?? []);
  const orders = records.flatMap(({ flags }) => (flags ? [flags] : []));
  const flags = [...new Set(orders.flat())];
  const order = current?.isFlags
    ? (orders.find((order) => changedOrder(order, current).length > 0) ??
      flagNamesOf(current).filter((name) => flags.includes(name)))
    : flags;
  const byValue = groupBy(
    records.flatMap(({ members }) => members),
    ({ value }) => value,
  );
  const closest = records.reduce((best, record) =>
    record.name === current?.name && record.file === current.file ? record : best,
  );
  return {
    ...closest,
    base: bases.find((base) => !current?.possibleBases.includes(base)) ?? bases[0],
    flags: orders.length > 0 ? order : undefined,
    removed: records.every(({ removed }) => removed),
    members: [...byValue.values()].flatMap((members) =>
      [...groupBy(members, ({ name }) => name).values()].map((same) => same.reduce(joinMembers)),
    ),
  };
}

function joinMembers(a: LockedMember, b: LockedMember): LockedMember {
  return {
    ...(a.removed ? b : a),
    aliasOf: b.aliasOf === undefined ? undefined : a.aliasOf,
    sharedBits: a.sharedBits && b.sharedBits && a.sharedBits & b.sharedBits,
    last: a.last || b.last,
  };
}
