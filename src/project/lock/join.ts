// Joins the two sides of a lock in conflict. Where they differ the stricter one counts, so the
// source is held to both, and `findClashes` judges the result as it does a merge without conflict.
import { groupBy } from "../../modules/collections.js";
import type { Project } from "../sources/project.js";
import { changedOrder, flagNamesOf } from "./combinations.js";
import type { CurrentEnum } from "./current.js";
import type { LockedEnum, LockedMember } from "./format.js";
import { pairEnums } from "./pair.js";
import { scanForLock } from "./scan.js";

export function joinLocks(
  project: Project,
  ours: LockedEnum[],
  theirs: LockedEnum[],
  lockFile: string,
): LockedEnum[] {
  // Records belong together if they lead to one enum, which a side may have moved or renamed.
  const scans = [ours, theirs].map((side) => scanForLock(project, side, lockFile));
  const enums = scans.flatMap((scan) => scan.enums);
  const placeOf = ({ file, place }: CurrentEnum): string =>
    `${file}\0${place.line}:${place.column}`;
  const enumOf = new Map(
    scans.flatMap(({ pairs }) => pairs.map(({ record, current }) => [record, current] as const)),
  );

  // Where one branch renamed an enum and the other edited it, git leaves both records on one side.
  const keyOf = ({ file, name }: LockedEnum): string => `${file}\0${name}`;
  const [left, right] = [groupBy(ours, keyOf), groupBy(theirs, keyOf)];
  const strays = [...ours, ...theirs].filter(
    (record) => !enumOf.has(record) && left.has(keyOf(record)) !== right.has(keyOf(record)),
  );
  const distinct = [...new Map(enums.map((current) => [placeOf(current), current])).values()];
  for (const { record, current } of pairEnums(strays, distinct)) enumOf.set(record, current);

  // Namesakes in one file are told apart by their order, so the records follow that of the source.
  const paired = groupBy(enumOf, ([, current]) => placeOf(current));
  const joined = distinct.flatMap((current) => {
    const records = paired.get(placeOf(current))?.map(([record]) => record);
    return records ? joinRecords(records, current) : [];
  });
  const gone = [left, right].flatMap((side) =>
    [...side].flatMap(([key, namesakes]) =>
      namesakes
        .filter((record) => !enumOf.has(record))
        .map((record, index) => ({ record, key: `${key}\0${index}` })),
    ),
  );
  const goneGroups = [...groupBy(gone, ({ key }) => key).values()];
  return [...joined, ...goneGroups.map((group) => joinRecords(group.map(({ record }) => record)))];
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
  const { name, file } = records.reduce((best, record) =>
    record.name === current?.name && record.file === current.file ? record : best,
  );
  return {
    name,
    file,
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
