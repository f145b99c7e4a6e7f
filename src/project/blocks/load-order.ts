// Finds the added members whose value depends on the order in which modules load.
//
// The defining file's additions run before those of its importers, and a file's top-level
// additions run in a row. Nothing else is assumed: bundlers drop and reorder imports, and a call in
// a function can run at any time.
import type { Place } from "../../syntax/diagnostics.js";
import { blockOf, type Integer } from "../../model/registry.js";
import { groupBy, remember } from "../../modules/collections.js";
import {
  addsMembers,
  fileAndLine,
  type LinkedAddition,
  type BlockEnum,
  type Located,
} from "./targets.js";
import { hasUnknownBlock, type EntryInfo, type Simulation } from "./simulate.js";

/** Additions that run in a row: the top-level ones of a file, or a single call elsewhere. */
interface Batch {
  /** "own" is the top level of the defining file, and "anytime" a call in a function or branch. */
  kind: "own" | "importer" | "anytime";
  additions: LinkedAddition[];
}

/** Additions that may run first and so shift a value. One for each batch is enough to report. */
type Conflicts = Map<Batch, LinkedAddition>;

/** Two orders in which the additions may run. The second has the importers in reverse. */
export function loadOrders(blockEnum: BlockEnum): [LinkedAddition[], LinkedAddition[]] {
  const batches = batchesOf(blockEnum);
  const ofKind = (kind: Batch["kind"]): Batch[] => batches.filter((batch) => batch.kind === kind);
  const around = (importers: Batch[]): LinkedAddition[] => [
    ...blockEnum.additions.filter(isAssigned),
    ...[...ofKind("own"), ...importers, ...ofKind("anytime")].flatMap((batch) => batch.additions),
  ];
  return [around(ofKind("importer")), around(ofKind("importer").reverse())];
}

/** For each addition whose automatic values are uncertain, the reason and the fix. */
export function findUncertain(
  blockEnum: BlockEnum,
  simulation: Simulation,
): Map<LinkedAddition, string> {
  const batches = batchesOf(blockEnum);
  const all = batches.flatMap((batch) => batch.additions.map((addition) => ({ batch, addition })));
  const runtimeAdditions = blockEnum.runtimeChanges.filter(({ info }) => addsMembers(info));
  const uncertain = new Map<LinkedAddition, string>();
  const dependsOn = ({ module, info }: Located<Place>): string =>
    `on load order: the call at ${fileAndLine(module, info)} may run before or after.`;

  // `add` counts on from the highest value, which any other addition may raise.
  const allBatches: Conflicts = new Map(all.map(({ batch, addition }) => [batch, addition]));
  const orderDependent: Conflicts = new Map();
  for (const { batch, addition } of all) {
    if (addition.info.macro !== "add" || countedEntries(addition).length === 0) continue;
    const conflict =
      findConflict(allBatches, (other) => isUnordered(batch, other)) ?? runtimeAdditions[0];
    if (!conflict) continue;
    const fix = "Write the first value, or use addInBlock with a block of its own.";
    uncertain.set(addition, `${dependsOn(conflict)} ${fix}`);
    orderDependent.set(batch, addition);
  }

  // `addInBlock` counts on within its block, so only what may reach that block first matters.
  const shifting = new Set(uncertain.keys());
  const { writers, spills } = blockUsageOf(blockEnum, simulation, batches, shifting);
  const inUnknownBlock: Conflicts = new Map();
  for (const { batch, addition } of all)
    if (hasUnknownBlock(blockEnum, addition)) inUnknownBlock.set(batch, addition);

  for (const { batch, addition } of all) {
    if (addition.info.macro !== "addInBlock") continue;
    if (hasUnknownBlock(blockEnum, addition)) {
      const what = addition.block === undefined ? "block" : "block length";
      uncertain.set(addition, `on a ${what} that only run time knows. Make it a constant.`);
      continue;
    }
    const block = BigInt(addition.block as Integer);
    const mayPrecede = (other: Batch): boolean => batch.kind !== "own" || other.kind !== "importer";
    const maySpillFirst = (other: Batch): boolean => {
      if (inUnknownBlock.size + runtimeAdditions.length > 0) return true;
      const after = spills.get(block);
      if (!after) return false;
      // Another file's top level cannot come between two additions of this batch.
      return other === batch || other.kind === "anytime"
        ? hasOtherThan(after.additions, addition)
        : hasOtherThan(after.batches, batch);
    };
    const conflict =
      findConflict(writers.get(block), (other) => isUnordered(batch, other)) ??
      findConflict(inUnknownBlock, mayPrecede) ??
      findConflict(orderDependent, (other) => mayPrecede(other) && maySpillFirst(other)) ??
      runtimeAdditions.find((call) => call.block === undefined || BigInt(call.block) === block);
    if (conflict)
      uncertain.set(addition, `${dependsOn(conflict)} Give each module a block of its own.`);
  }
  return uncertain;
}

/** The entries that count on from earlier additions: all before the first with a written value. */
export function countedEntries({ info: { entries } }: LinkedAddition): EntryInfo[] {
  const written = entries.findIndex(({ value }) => value !== undefined);
  return written < 0 ? entries : entries.slice(0, written);
}

interface BlockUsage {
  /** By block, the additions that surely put members in it. */
  writers: Map<bigint, Conflicts>;
  /** The blocks that an `add` may count on into, or "spill" into, in some load order. */
  spills: Map<bigint, Spill>;
}

/** What an `add` may count on from to reach a block. Undefined stands for the enum's definition. */
interface Spill {
  batches: Set<Batch | undefined>;
  additions: Set<LinkedAddition | undefined>;
}

function blockUsageOf(
  { info, additions }: BlockEnum,
  { registry, values }: Simulation,
  batches: Batch[],
  orderDependent: Set<LinkedAddition>,
): BlockUsage {
  const usage: BlockUsage = { writers: new Map(), spills: new Map() };
  const maxShift = BigInt([...orderDependent].flatMap(countedEntries).length);
  const placedBy = (addition: LinkedAddition): Integer[] =>
    addition.info.entries
      .slice(orderDependent.has(addition) ? countedEntries(addition).length : 0)
      .flatMap((entry) => values.get(entry) ?? []);

  const emptySpill = (): Spill => ({ batches: new Set(), additions: new Set() });
  function recordSpills(placed: Integer[], batch?: Batch, addition?: LinkedAddition): void {
    if (maxShift === 0n) return;
    const highest = BigInt(placed.reduce((a, b) => (b > a ? b : a), placed[0] ?? -1));
    const last = blockOf(registry, highest + maxShift);
    for (let block = blockOf(registry, highest + 1n); block <= last; block++) {
      const after = remember(usage.spills, block, emptySpill);
      after.batches.add(batch);
      after.additions.add(addition);
    }
  }

  const initialMembers = info.members.map(({ value }) => value as Integer);
  recordSpills([...initialMembers, ...additions.filter(isAssigned).flatMap(placedBy)]);
  for (const batch of batches) {
    for (const addition of batch.additions) {
      const placed = placedBy(addition);
      for (const value of placed)
        remember(usage.writers, blockOf(registry, value), () => new Map()).set(batch, addition);
      if (placed.length > 0) recordSpills(placed, batch, addition);
    }
  }
  return usage;
}

function batchesOf({ additions, module: definer }: BlockEnum): Batch[] {
  const open = additions.filter((addition) => !isAssigned(addition));
  const groups = groupBy(open, (one) => (one.info.unconditional ? one.module : one));
  return Array.from(groups, ([key, additions]) => {
    const kind = key === definer ? "own" : additions[0] === key ? "anytime" : "importer";
    return { kind, additions };
  });
}

/** Whether the defining file gives all its entries their values before any other code can reach the enum. */
function isAssigned({ info }: LinkedAddition): boolean {
  return info.entries.every(({ assigned }) => assigned !== undefined);
}

function isUnordered(a: Batch, b: Batch): boolean {
  return a !== b && (a.kind === b.kind || a.kind === "anytime" || b.kind === "anytime");
}

function findConflict(
  conflicts: Conflicts | undefined,
  test: (batch: Batch) => boolean,
): LinkedAddition | undefined {
  for (const [batch, addition] of conflicts ?? []) if (test(batch)) return addition;
  return undefined;
}

function hasOtherThan<T>(set: Set<T>, item: T): boolean {
  return set.size > Number(set.has(item));
}
