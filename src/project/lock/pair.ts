// Pairs each record of the lock with its enum in the source. Values play no part in that, or an
// enum whose values changed could be taken for another of the same name.
import { sep } from "node:path";
import { groupBy, remember } from "../../modules/collections.js";
import { packageFolderOf } from "../../modules/files/paths.js";
import { findViolations } from "./compare.js";
import type { CurrentEnum } from "./current.js";
import { keyOf, type LockedEnum } from "./format.js";

export interface Pair {
  record: LockedEnum;
  current: CurrentEnum;
  /** Set when another pairing is as likely, and one of the two breaks the lock. */
  alternative?: Pair;
}

interface ScoredPair extends Pair {
  /** The most important first. A higher score is a likelier pair. */
  scores: number[];
}

export function pairEnums(records: LockedEnum[], enums: CurrentEnum[]): Pair[] {
  const pairs: Pair[] = [];
  const taken = new Set<LockedEnum | CurrentEnum>();
  const isFree = (side: LockedEnum | CurrentEnum): boolean => !taken.has(side);
  const take = (pair: Pair): void => {
    pairs.push(pair);
    taken.add(pair.record).add(pair.current);
  };

  // Unmoved: the same name in the same file. Several of those are paired in source order.
  const enumsByKey = groupBy(enums, keyOf);
  for (const [key, group] of groupBy(records, keyOf)) {
    const live = group.filter(({ removed }) => !removed);
    const there = enumsByKey.get(key) ?? [];
    if (live.length !== there.length) continue;
    for (const [index, record] of live.entries())
      take({ record, current: there[index] as CurrentEnum });
  }

  function takeBest(candidates: ScoredPair[]): void {
    const byRecord = groupBy(candidates, ({ record }) => record);
    const byEnum = groupBy(candidates, ({ current }) => current);
    const isOpen = ({ record, current }: Pair): boolean => isFree(record) && isFree(current);
    for (const best of candidates.toSorted(byScore)) {
      if (!isOpen(best)) continue;
      const tied = [...(byRecord.get(best.record) ?? []), ...(byEnum.get(best.current) ?? [])]
        .filter((other) => other !== best && isOpen(other))
        .filter((other) => byScore(best, other) === 0);
      const matters = tied.length > 0 && [best, ...tied].some(violatesLock);
      take({
        record: best.record,
        current: best.current,
        alternative: matters ? tied[0] : undefined,
      });
    }
  }

  const packages = new Map<string, string>();
  const packageOf = (file: string): string =>
    remember(packages, file, () => packageFolderOf(file) ?? "");
  function score(record: LockedEnum, current: CurrentEnum): ScoredPair[] {
    const shared = record.members.filter(({ name }) => current.members.has(name)).length;
    const isSamePackage = packageOf(record.file) === packageOf(current.file);
    if (shared === 0 && !isSamePackage) return [];
    // Without `--all-enums`, a plain enum in another file may simply never have been locked. So its
    // name alone does not make it the enum of this record.
    const isDoubtful = shared === 0 || record.removed;
    if (current.needsRecord && record.file !== current.file && isDoubtful) return [];
    const scores = [
      record.file === current.file,
      shared > 0,
      isSamePackage,
      !record.removed,
      shared,
      !current.needsRecord,
      commonTail(record.file, current.file),
    ].map(Number);
    return [{ record, current, scores }];
  }

  // Moved: the same name elsewhere.
  const enumsByName = groupBy(enums.filter(isFree), nameOf);
  takeBest(
    records
      .filter(isFree)
      .flatMap((record) =>
        (enumsByName.get(nameOf(record)) ?? []).flatMap((current) => score(record, current)),
      ),
  );

  // Renamed: a new enum that has most of the members of one that is gone.
  const unrecorded = enums.filter(isFree);
  takeBest(
    records
      .filter(isFree)
      .flatMap((record) =>
        unrecorded
          .filter(({ members }) => hasMostNames(record, (name) => members.has(name)))
          .flatMap((current) => score(record, current)),
      ),
  );
  return pairs;
}

/** Whether `has` holds for more than half of the names that the recorded enum had last. */
export function hasMostNames(record: LockedEnum, has: (name: string) => boolean): boolean {
  const last = record.members.filter(({ removed }) => record.removed || !removed);
  return last.filter(({ name }) => has(name)).length * 2 > last.length;
}

/** Normalized, since some tools decompose accents when they save a file. */
function nameOf({ name }: LockedEnum | CurrentEnum): string {
  return name.normalize();
}

function violatesLock({ record, current }: Pair): boolean {
  return findViolations(record, current).length > 0;
}

function byScore(a: ScoredPair, b: ScoredPair): number {
  return b.scores.map((score, index) => score - (a.scores[index] ?? 0)).find(Boolean) ?? 0;
}

/** How many parts two paths share at the end: `orders/status.ts` matches after `orders` moves. */
function commonTail(a: string, b: string): number {
  const others = b.split(sep).reverse();
  const parts = a.split(sep).reverse();
  const differs = parts.findIndex((part, index) => part !== others[index]);
  return differs < 0 ? parts.length : differs;
}
