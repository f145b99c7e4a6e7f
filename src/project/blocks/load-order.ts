// Which added members have one value, whatever order the modules load in.
//
// The defining file's additions run before those of its importers, and a file's top-level
// additions run in a row. Nothing else is assumed: bundlers drop and reorder imports, and a call in
// a function can run at any time.
import type { Place } from "../../syntax/diagnostics.js";
import { blockOf, type Integer } from "../../model/registry.js";
import { remember } from "../../modules/remember.js";
import { addsMembers, placeName, type Addition, type BlockEnum, type Located } from "./targets.js";
import { hasUnknownBlock, type EntryFact, type Simulation } from "./simulate.js";

/** Additions that run in a row: the top-level ones of a file, or a single call elsewhere. */
interface Run {
  /** "own" is the top level of the defining file, and "anytime" a call in a function or branch. */
  kind: "own" | "importer" | "anytime";
  additions: Addition[];
}

/** Something that may come first and so shift a value, and the run that it belongs to. */
type Rivals = Map<Run, Addition>;

/** The order in which to load, and another that turns the importers round. */
export function loadOrders(blockEnum: BlockEnum): [Addition[], Addition[]] {
  const runs = runsOf(blockEnum);
  const ofKind = (kind: Run["kind"]): Run[] => runs.filter((run) => run.kind === kind);
  const around = (importers: Run[]): Addition[] => [
    ...blockEnum.additions.filter(isNumbered),
    ...[...ofKind("own"), ...importers, ...ofKind("anytime")].flatMap((run) => run.additions),
  ];
  return [around(ofKind("importer")), around(ofKind("importer").reverse())];
}

/** For each addition whose counted members are in doubt, the reason and the remedy. */
export function findDoubts(blockEnum: BlockEnum, simulation: Simulation): Map<Addition, string> {
  const runs = runsOf(blockEnum);
  const all = runs.flatMap((run) => run.additions.map((addition) => ({ run, addition })));
  const plainCalls = blockEnum.runtimeChanges.filter(({ fact }) => addsMembers(fact));
  const doubts = new Map<Addition, string>();
  const blame = (addition: Addition, { module, fact }: Located<Place>, remedy: string): void => {
    const cause = `the call at ${placeName(module, fact)} may run before or after`;
    doubts.set(addition, `on load order: ${cause}. ${remedy}`);
  };

  // `add` counts on from the highest value, which any other addition may raise.
  const everyone: Rivals = new Map(all.map(({ run, addition }) => [run, addition]));
  const adrift: Rivals = new Map();
  for (const { run, addition } of all) {
    if (addition.fact.macro !== "add" || countedEntries(addition).length === 0) continue;
    const rival = first(everyone, (other) => isUnordered(run, other)) ?? plainCalls[0];
    if (!rival) continue;
    blame(addition, rival, "Write the first value, or use addInBlock with a block of its own.");
    adrift.set(run, addition);
  }

  const { fillers, landings } = mapBlocks(blockEnum, simulation, runs, new Set(doubts.keys()));
  const anywhere: Rivals = new Map();
  for (const { run, addition } of all)
    if (hasUnknownBlock(blockEnum, addition)) anywhere.set(run, addition);

  for (const { run, addition } of all) {
    if (addition.fact.macro !== "addInBlock") continue;
    if (hasUnknownBlock(blockEnum, addition)) {
      const what = addition.block === undefined ? "block" : "block length";
      doubts.set(addition, `on a ${what} that only run time knows. Make it a constant.`);
      continue;
    }
    const block = BigInt(addition.block as Integer);
    const mayPrecede = (other: Run): boolean => run.kind !== "own" || other.kind !== "importer";
    const mayLandFirst = (other: Run): boolean => {
      if (anywhere.size + plainCalls.length > 0) return true;
      const after = landings.get(block);
      if (!after) return false;
      // Another file's top level cannot come between two additions of this run.
      return other === run || other.kind === "anytime"
        ? hasOtherThan(after.additions, addition)
        : hasOtherThan(after.runs, run);
    };
    const rival =
      first(fillers.get(block), (other) => isUnordered(run, other)) ??
      first(anywhere, mayPrecede) ??
      first(adrift, (other) => mayPrecede(other) && mayLandFirst(other)) ??
      plainCalls.find((call) => call.block === undefined || BigInt(call.block) === block);
    if (rival) blame(addition, rival, "Give each module a block of its own.");
  }
  return doubts;
}

/** Those that take their values from the registry: all up to the first with a written value. */
export function countedEntries({ fact: { entries } }: Addition): EntryFact[] {
  const written = entries.findIndex(({ value }) => value !== undefined);
  return written < 0 ? entries : entries.slice(0, written);
}

interface BlockMap {
  /** Who surely puts members in each block. */
  fillers: Map<bigint, Rivals>;
  /** The blocks in which adrift members may land, and after what; undefined is the definition. */
  landings: Map<bigint, { runs: Set<Run | undefined>; additions: Set<Addition | undefined> }>;
}

function mapBlocks(
  { fact, additions }: BlockEnum,
  { registry, values }: Simulation,
  runs: Run[],
  adrift: Set<Addition>,
): BlockMap {
  const map: BlockMap = { fillers: new Map(), landings: new Map() };
  const drift = BigInt([...adrift].flatMap(countedEntries).length);
  const placedBy = (addition: Addition): Integer[] =>
    addition.fact.entries
      .slice(adrift.has(addition) ? countedEntries(addition).length : 0)
      .flatMap((entry) => values.get(entry) ?? []);

  function noteLandings(placed: Integer[], run?: Run, addition?: Addition): void {
    if (drift === 0n) return;
    const highest = BigInt(placed.reduce((a, b) => (b > a ? b : a), placed[0] ?? -1));
    const last = blockOf(registry, highest + drift);
    for (let block = blockOf(registry, highest + 1n); block <= last; block++) {
      const after = remember(map.landings, block, () => ({
        runs: new Set<Run | undefined>(),
        additions: new Set<Addition | undefined>(),
      }));
      after.runs.add(run);
      after.additions.add(addition);
    }
  }

  const founders = fact.members.map(({ value }) => value as Integer);
  noteLandings([...founders, ...additions.filter(isNumbered).flatMap(placedBy)]);
  for (const run of runs) {
    for (const addition of run.additions) {
      const placed = placedBy(addition);
      for (const value of placed)
        remember(map.fillers, blockOf(registry, value), () => new Map()).set(run, addition);
      if (placed.length > 0) noteLandings(placed, run, addition);
    }
  }
  return map;
}

function runsOf({ additions, module: home }: BlockEnum): Run[] {
  const runs = new Map<unknown, Run>();
  for (const addition of additions.filter((addition) => !isNumbered(addition))) {
    const { module, fact } = addition;
    const kind = !fact.unconditional ? "anytime" : module === home ? "own" : "importer";
    const key = fact.unconditional ? module : addition;
    remember<unknown, Run>(runs, key, () => ({ kind, additions: [] })).additions.push(addition);
  }
  return [...runs.values()];
}

/** Whether the defining file alone settles it, before any other code can reach the enum. */
function isNumbered({ fact }: Addition): boolean {
  return fact.entries.every(({ assigned }) => assigned !== undefined);
}

function isUnordered(a: Run, b: Run): boolean {
  return a !== b && (a.kind === b.kind || a.kind === "anytime" || b.kind === "anytime");
}

function first(rivals: Rivals | undefined, test: (run: Run) => boolean): Addition | undefined {
  for (const [run, addition] of rivals ?? []) if (test(run)) return addition;
  return undefined;
}

function hasOtherThan<T>(set: Set<T>, item: T): boolean {
  return set.size > Number(set.has(item));
}
