// Which enum of the source is which record of the lock. Values never decide that, or a changed
// enum could pass as its namesake.
import { sep } from "node:path";
import { remember } from "../../modules/remember.js";
import { packageFolderOf } from "../../modules/files/paths.js";
import { groupBy } from "../group-by.js";
import { findBreaches } from "./compare.js";
import type { CurrentEnum } from "./current.js";
import type { LockedEnum } from "./format.js";

export interface Pair {
  record: LockedEnum;
  current: CurrentEnum;
  /** Set when another pairing is as likely, and one of the two breaks the lock. */
  rival?: Pair;
}

interface Candidate extends Pair {
  /** Compared item by item; higher is likelier. */
  likeness: number[];
}

export function pairEnums(records: LockedEnum[], enums: CurrentEnum[]): Pair[] {
  const pairs: Pair[] = [];
  const taken = new Set<LockedEnum | CurrentEnum>();
  const isFree = (side: LockedEnum | CurrentEnum): boolean => !taken.has(side);
  const take = (pair: Pair): void => {
    pairs.push(pair);
    taken.add(pair.record).add(pair.current);
  };

  // In place: the same name in the same file. Namesakes there go by their order.
  const placeOf = (side: LockedEnum | CurrentEnum): string => `${side.file}\0${nameOf(side)}`;
  const enumsByPlace = groupBy(enums, placeOf);
  for (const [place, group] of groupBy(records, placeOf)) {
    const live = group.filter(({ removed }) => !removed);
    const there = enumsByPlace.get(place) ?? [];
    if (live.length !== there.length) continue;
    for (const [index, record] of live.entries())
      take({ record, current: there[index] as CurrentEnum });
  }

  function takeLikeliest(candidates: Candidate[]): void {
    const byRecord = groupBy(candidates, ({ record }) => record);
    const byEnum = groupBy(candidates, ({ current }) => current);
    const isOpen = ({ record, current }: Pair): boolean => isFree(record) && isFree(current);
    for (const best of candidates.toSorted(byLikeness)) {
      if (!isOpen(best)) continue;
      const tied = [...(byRecord.get(best.record) ?? []), ...(byEnum.get(best.current) ?? [])]
        .filter((other) => other !== best && isOpen(other))
        .filter((other) => byLikeness(best, other) === 0);
      const matters = tied.length > 0 && [best, ...tied].some(breaksLock);
      take({ record: best.record, current: best.current, rival: matters ? tied[0] : undefined });
    }
  }

  const packages = new Map<string, string>();
  const packageOf = (file: string): string =>
    remember(packages, file, () => packageFolderOf(file) ?? "");
  function candidate(record: LockedEnum, current: CurrentEnum): Candidate[] {
    const shared = record.members.filter(({ name }) => current.members.has(name)).length;
    const isSamePackage = packageOf(record.file) === packageOf(current.file);
    if (shared === 0 && !isSamePackage) return [];
    const likeness = [
      record.file === current.file,
      shared > 0,
      isSamePackage,
      !record.removed,
      shared,
      commonTail(record.file, current.file),
    ].map(Number);
    return [{ record, current, likeness }];
  }

  // Moved: the same name elsewhere.
  const enumsByName = groupBy(enums.filter(isFree), nameOf);
  takeLikeliest(
    records
      .filter(isFree)
      .flatMap((record) =>
        (enumsByName.get(nameOf(record)) ?? []).flatMap((current) => candidate(record, current)),
      ),
  );

  // Renamed: a new enum that has most of the members of one that is gone.
  const unrecorded = enums.filter(isFree);
  takeLikeliest(
    records.filter(isFree).flatMap((record) => {
      const last = record.members.filter(({ removed }) => record.removed || !removed);
      return unrecorded
        .filter(
          ({ members }) => last.filter(({ name }) => members.has(name)).length * 2 > last.length,
        )
        .flatMap((current) => candidate(record, current));
    }),
  );
  return pairs;
}

/** Some tools decompose accents when they save a file. It is still the same enum. */
function nameOf({ name }: LockedEnum | CurrentEnum): string {
  return name.normalize();
}

function breaksLock({ record, current }: Pair): boolean {
  return findBreaches(record, current).length > 0;
}

function byLikeness(a: Candidate, b: Candidate): number {
  return b.likeness.map((score, index) => score - (a.likeness[index] ?? 0)).find(Boolean) ?? 0;
}

/** How many parts two paths share at the end: `orders/status.ts` outlives a move of its parent. */
function commonTail(a: string, b: string): number {
  const others = b.split(sep).reverse();
  const parts = a.split(sep).reverse();
  const differs = parts.findIndex((part, index) => part !== others[index]);
  return differs < 0 ? parts.length : differs;
}
