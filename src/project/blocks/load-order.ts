// Which added members have one value, whatever order the modules load in.
//
// The defining file's additions run before those of its importers, and a file's top-level
// additions run in a row. Nothing else is assumed: bundlers drop and reorder imports, and a call in
// a function can run at any time.
import type { Place } from "../../syntax/diagnostics.js";
import { blockOf, type Integer } from "../../model/registry.js";
import { remember } from "../../modules/remember.js";
import {
  addsMembers,
  fileAndLine,
  type LinkedAddition,
  type BlockEnum,
  type Located,
} from "./targets.js";
import { hasUnknownBlock, type EntryInfo, type Simulation } from "./simulate.js";

/** Additions that run in a row: the top-level ones of a file, or a single call elsewhere. */
interface Sequence {
  /** "own" is the top level of the defining file, and "anytime" a call in a function or branch. */
  kind: "own" | "importer" | "anytime";
  additions: LinkedAddition[];
}

/** Something that may come first and so shift a value, and the sequence that it belongs to. */
type Conflicts = Map<Sequence, LinkedAddition>;

/** The order in which to load, and another that turns the importers round. */
export function loadOrders(blockEnum: BlockEnum): [LinkedAddition[], LinkedAddition[]] {
  const sequences = sequencesOf(blockEnum);
  const ofKind = (kind: Sequence["kind"]): Sequence[] =>
    sequences.filter((sequence) => sequence.kind === kind);
  const around = (importers: Sequence[]): LinkedAddition[] => [
    ...blockEnum.additions.filter(isAssigned),
    ...[...ofKind("own"), ...importers, ...ofKind("anytime")].flatMap(
      (sequence) => sequence.additions,
    ),
  ];
  return [around(ofKind("importer")), around(ofKind("importer").reverse())];
}

/** For each addition whose counted members are in doubt, the reason and the fix. */
export function findUncertain(
  blockEnum: BlockEnum,
  simulation: Simulation,
): Map<LinkedAddition, string> {
  const sequences = sequencesOf(blockEnum);
  const all = sequences.flatMap((sequence) =>
    sequence.additions.map((addition) => ({ sequence, addition })),
  );
  const runtimeAdditions = blockEnum.runtimeChanges.filter(({ info }) => addsMembers(info));
  const uncertain = new Map<LinkedAddition, string>();
  const markUncertain = (
    addition: LinkedAddition,
    { module, info }: Located<Place>,
    fix: string,
  ): void => {
    const cause = `the call at ${fileAndLine(module, info)} may run before or after`;
    uncertain.set(addition, `on load order: ${cause}. ${fix}`);
  };

  // `add` counts on from the highest value, which any other addition may raise.
  const allSequences: Conflicts = new Map(
    all.map(({ sequence, addition }) => [sequence, addition]),
  );
  const orderDependent: Conflicts = new Map();
  for (const { sequence, addition } of all) {
    if (addition.info.macro !== "add" || countedEntries(addition).length === 0) continue;
    const conflict =
      findConflict(allSequences, (other) => isUnordered(sequence, other)) ?? runtimeAdditions[0];
    if (!conflict) continue;
    markUncertain(
      addition,
      conflict,
      "Write the first value, or use addInBlock with a block of its own.",
    );
    orderDependent.set(sequence, addition);
  }

  const { writers, spills } = blockUsageOf(
    blockEnum,
    simulation,
    sequences,
    new Set(uncertain.keys()),
  );
  const inUnknownBlock: Conflicts = new Map();
  for (const { sequence, addition } of all)
    if (hasUnknownBlock(blockEnum, addition)) inUnknownBlock.set(sequence, addition);

  for (const { sequence, addition } of all) {
    if (addition.info.macro !== "addInBlock") continue;
    if (hasUnknownBlock(blockEnum, addition)) {
      const what = addition.block === undefined ? "block" : "block length";
      uncertain.set(addition, `on a ${what} that only run time knows. Make it a constant.`);
      continue;
    }
    const block = BigInt(addition.block as Integer);
    const mayPrecede = (other: Sequence): boolean =>
      sequence.kind !== "own" || other.kind !== "importer";
    const maySpillFirst = (other: Sequence): boolean => {
      if (inUnknownBlock.size + runtimeAdditions.length > 0) return true;
      const after = spills.get(block);
      if (!after) return false;
      // Another file's top level cannot come between two additions of this sequence.
      return other === sequence || other.kind === "anytime"
        ? hasOtherThan(after.additions, addition)
        : hasOtherThan(after.sequences, sequence);
    };
    const conflict =
      findConflict(writers.get(block), (other) => isUnordered(sequence, other)) ??
      findConflict(inUnknownBlock, mayPrecede) ??
      findConflict(orderDependent, (other) => mayPrecede(other) && maySpillFirst(other)) ??
      runtimeAdditions.find((call) => call.block === undefined || BigInt(call.block) === block);
    if (conflict) markUncertain(addition, conflict, "Give each module a block of its own.");
  }
  return uncertain;
}

/** Those that take their values from the registry: all up to the first with a written value. */
export function countedEntries({ info: { entries } }: LinkedAddition): EntryInfo[] {
  const written = entries.findIndex(({ value }) => value !== undefined);
  return written < 0 ? entries : entries.slice(0, written);
}

interface BlockUsage {
  /** Who surely puts members in each block. */
  writers: Map<bigint, Conflicts>;
  /** The blocks in which orderDependent members may land, and after what; undefined is the definition. */
  spills: Map<
    bigint,
    { sequences: Set<Sequence | undefined>; additions: Set<LinkedAddition | undefined> }
  >;
}

function blockUsageOf(
  { info, additions }: BlockEnum,
  { registry, values }: Simulation,
  sequences: Sequence[],
  orderDependent: Set<LinkedAddition>,
): BlockUsage {
  const map: BlockUsage = { writers: new Map(), spills: new Map() };
  const maxShift = BigInt([...orderDependent].flatMap(countedEntries).length);
  const placedBy = (addition: LinkedAddition): Integer[] =>
    addition.info.entries
      .slice(orderDependent.has(addition) ? countedEntries(addition).length : 0)
      .flatMap((entry) => values.get(entry) ?? []);

  function recordSpills(placed: Integer[], sequence?: Sequence, addition?: LinkedAddition): void {
    if (maxShift === 0n) return;
    const highest = BigInt(placed.reduce((a, b) => (b > a ? b : a), placed[0] ?? -1));
    const last = blockOf(registry, highest + maxShift);
    for (let block = blockOf(registry, highest + 1n); block <= last; block++) {
      const after = remember(map.spills, block, () => ({
        sequences: new Set<Sequence | undefined>(),
        additions: new Set<LinkedAddition | undefined>(),
      }));
      after.sequences.add(sequence);
      after.additions.add(addition);
    }
  }

  const initialMembers = info.members.map(({ value }) => value as Integer);
  recordSpills([...initialMembers, ...additions.filter(isAssigned).flatMap(placedBy)]);
  for (const sequence of sequences) {
    for (const addition of sequence.additions) {
      const placed = placedBy(addition);
      for (const value of placed)
        remember(map.writers, blockOf(registry, value), () => new Map()).set(sequence, addition);
      if (placed.length > 0) recordSpills(placed, sequence, addition);
    }
  }
  return map;
}

function sequencesOf({ additions, module: definer }: BlockEnum): Sequence[] {
  const sequences = new Map<unknown, Sequence>();
  for (const addition of additions.filter((addition) => !isAssigned(addition))) {
    const { module, info } = addition;
    const kind = !info.unconditional ? "anytime" : module === definer ? "own" : "importer";
    const key = info.unconditional ? module : addition;
    remember<unknown, Sequence>(sequences, key, () => ({ kind, additions: [] })).additions.push(
      addition,
    );
  }
  return [...sequences.values()];
}

/** Whether the defining file alone settles it, before any other code can reach the enum. */
function isAssigned({ info }: LinkedAddition): boolean {
  return info.entries.every(({ assigned }) => assigned !== undefined);
}

function isUnordered(a: Sequence, b: Sequence): boolean {
  return a !== b && (a.kind === b.kind || a.kind === "anytime" || b.kind === "anytime");
}

function findConflict(
  conflicts: Conflicts | undefined,
  test: (sequence: Sequence) => boolean,
): LinkedAddition | undefined {
  for (const [sequence, addition] of conflicts ?? []) if (test(sequence)) return addition;
  return undefined;
}

function hasOtherThan<T>(set: Set<T>, item: T): boolean {
  return set.size > Number(set.has(item));
}
