// Reads the two sides of a lock in conflict, in git's merge, diff3 and zdiff3 styles, and joins them.
// Where they differ the stricter one counts, so the source is held to both, and `findClashes`
// judges the result as it does a merge without conflict.
import { groupBy } from "../../modules/collections.js";
import { FileError } from "../../modules/files/problem.js";
import { byPlace } from "../../syntax/diagnostics.js";
import type { Project } from "../sources/project.js";
import type { CurrentEnum } from "./current.js";
import { keyOf, type LockedEnum, type LockedMember } from "./format.js";
import { scanForLock } from "./scan.js";

interface Conflict {
  /** Of the first marker. */
  line: number;
  /** The whole text, once with our side of each conflict and once with theirs. */
  sides: [string, string];
}

/** The markers that may follow each one. `>` also stands for the text outside a conflict. */
const NEXT: Record<string, string> = { ">": "<", "<": "|=", "|": "=", "=": ">" };

export function splitConflict(text: string, file: string): Conflict | undefined {
  const lines = text.split(/\r\n?|\n/);
  const markers = lines.map((line) => /^([<|=>])\1{2,}/.exec(line)?.[0] ?? "");
  const first = markers.findIndex(Boolean);
  if (first < 0) return undefined;
  function broken(index: number): never {
    const message =
      "The conflict markers of the lock file do not pair up. Bring them back with git checkout --merge, or restore it from version control.";
    throw new FileError(file, message, { line: index + 1, column: 1 });
  }

  const sides: Conflict["sides"] = ["", ""];
  let section = ">";
  for (const [index, line] of lines.entries()) {
    const marker = markers[index] ?? "";
    // Longer markers belong to a conflict between several merge bases, in the section that is skipped.
    if (marker.length === markers[first]?.length) {
      if (!NEXT[section]?.includes(marker.charAt(0))) broken(index);
      section = marker.charAt(0);
      continue;
    }
    if (section === ">" || section === "<") sides[0] += `${line}\n`;
    if (section === ">" || section === "=") sides[1] += `${line}\n`;
  }
  return section === ">" ? { line: first + 1, sides } : broken(markers.findLastIndex(Boolean));
}

/** A record of one side, and the enum of the source that it stands for. */
interface Entry {
  record: LockedEnum;
  current?: CurrentEnum;
}

export function joinLocks(project: Project, sides: LockedEnum[][], lockFile: string): LockedEnum[] {
  const scanned: CurrentEnum[][] = [];
  const entries = sides.flatMap((side) => {
    const { pairs, enums } = scanForLock(project, side, lockFile);
    scanned.push(enums);
    const enumOf = new Map(pairs.map(({ record, current }) => [record, current]));
    return side.map((record): Entry => ({ record, current: enumOf.get(record) }));
  });
  followIds(entries, scanned.flat(), lockFile);
  // Enums of one name in one file are told apart by their order, so records follow the source's.
  entries.sort((a, b) =>
    a.current && b.current
      ? byPlace(a.current.place, b.current.place)
      : Number(!a.current) - Number(!b.current),
  );
  return Array.from(groupBy(entries, targetOf).values(), (group) =>
    joinRecords(
      group.map(({ record }) => record),
      group[0]?.current,
    ),
  );
}

/** Equal for records that lead to one enum or, where that is gone, have one id. */
function targetOf({ record, current }: Entry): string | undefined {
  return current ? positionOf(current) : record.id;
}

/** Each side's scan has its own object for an enum. */
function positionOf({ file, place }: CurrentEnum): string {
  return [file, place.line, place.column].join("\0");
}

/**
 * Leads all records of an id to the enum that the source has under a name and a file of theirs: one
 * side may have renamed it and the other moved it. An enum that belongs to another id does not
 * count, since a name may be reused.
 */
function followIds(entries: Entry[], enums: CurrentEnum[], lockFile: string): void {
  const enumsByKey = groupBy(enums, keyOf);
  const taken = new Set<string>();
  const named = (same: Entry[]): CurrentEnum[] =>
    same.flatMap(({ record, current }) =>
      current && keyOf(record) === keyOf(current) ? current : [],
    );

  function freeEnumsFor(same: Entry[]): CurrentEnum[] {
    const keys = same.flatMap(({ record: { name } }) =>
      same.map(({ record: { file } }) => keyOf({ name, file })),
    );
    // Of namesakes in one file, only a side's scan knows which is meant.
    const paired = groupBy(named(same), keyOf);
    const possible = keys.flatMap((key) => paired.get(key) ?? enumsByKey.get(key) ?? []);
    const byPosition = new Map(possible.map((current) => [positionOf(current), current]));
    return [...byPosition.values()].filter((current) => !taken.has(positionOf(current)));
  }

  function assign(same: Entry[], current: CurrentEnum): void {
    const { name, file } = current;
    for (const entry of same)
      Object.assign(entry, { current, record: { ...entry.record, name, file } });
    taken.add(positionOf(current));
  }

  const open = new Set<Entry[]>();
  for (const same of groupBy(entries, ({ record }) => record.id).values()) {
    const own = named(same);
    if (groupBy(same, ({ record }) => keyOf(record)).size > 1) open.add(same);
    else if (groupBy(own, positionOf).size === 1) assign(same, own[0]!);
    else for (const current of own) taken.add(positionOf(current));
  }
  // Each id that is decided takes its enum, which may decide another.
  for (let before = 0; before !== open.size;) {
    before = open.size;
    for (const same of open) {
      const [only, another] = freeEnumsFor(same);
      if (!only || another) continue;
      assign(same, only);
      open.delete(same);
    }
  }
  const claims = [...open].flatMap((same) =>
    freeEnumsFor(same).map((current) => ({
      current,
      record: (same.find(({ record }) => record.name === current.name) ?? same[0]!).record,
    })),
  );
  const [ours, theirs] =
    [...groupBy(claims, targetOf).values()].find(({ length }) => length > 1) ?? [];
  if (!ours || !theirs) return;
  const message = `One side of the conflict has ${ours.record.name} as ${ours.record.id}, and the other as ${theirs.record.id}. Give each of these ids the "name" and "file" of its enum, on both sides.`;
  throw new FileError(lockFile, message);
}

/** A record has one base, so it gets that which the source breaks, if any. */
export function joinRecords(records: LockedEnum[], current?: CurrentEnum): LockedEnum {
  const bases = records.flatMap(({ base }) => base ?? []);
  const orders = records.flatMap(({ flagOrders }) => flagOrders);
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
    flagOrders: [...new Map(orders.map((order) => [JSON.stringify(order), order])).values()],
    removed: records.every(({ removed }) => removed),
    members: [...byValue.values()].flatMap((members) =>
      [...groupBy(withKnownFirst(members), ({ name }) => name).values()].map((same) =>
        same.reduce(joinMembers),
      ),
    ),
  };
}

/** A side that version 1 wrote cannot tell which name of a value is the first, but the other may. */
function withKnownFirst(members: LockedMember[]): LockedMember[] {
  const guess = members.find(({ name, aliasOf }) => aliasOf === name);
  const guessed = members.filter(({ aliasOf }) => guess && aliasOf === guess.name);
  const known = members.find(
    (member) => !guessed.includes(member) && guessed.some(({ name }) => name === member.name),
  );
  if (!known) return members;
  const aliasOf = known.aliasOf ?? known.name;
  return members.map((member) => (guessed.includes(member) ? { ...member, aliasOf } : member));
}

function joinMembers(a: LockedMember, b: LockedMember): LockedMember {
  return {
    ...(a.removed ? b : a),
    aliasOf: b.aliasOf === undefined ? undefined : a.aliasOf,
    sharedBits: a.sharedBits && b.sharedBits && a.sharedBits & b.sharedBits,
    last: a.last || b.last,
  };
}
