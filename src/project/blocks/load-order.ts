// Which added members have one value, whatever order the modules load in.
//
// The defining file's additions run before those of its importers, and a file's top-level
// additions run in a row. Nothing else is assumed: bundlers drop and reorder imports, and a call in
// a function can run at any time.
import type { RuntimeChangeFact } from "../../expand/facts.js";
import { blockOf, type Integer } from "../../model/registry.js";
import { remember } from "../remember.js";
import { placeName, type Addition, type BlockEnum, type InBlock } from "./link.js";
import { hasUnknownBlock, type EntryFact, type Simulation } from "./simulate.js";

/** The order in which to load, and another that turns round all that can be turned. */
export function loadOrders(blockEnum: BlockEnum): [Addition[], Addition[]] {
  const { additions, module: home } = blockEnum;
  const isOwn = ({ module, fact }: Addition): boolean => module === home && fact.unconditional;
  const open = additions.filter((addition) => !isNumbered(addition));
  const first = [...additions.filter(isNumbered), ...open.filter(isOwn)];
  const last = open.filter(({ fact }) => !fact.unconditional);
  const byModule = new Map<unknown, Addition[]>();
  for (const addition of open) {
    if (addition.fact.unconditional && !isOwn(addition))
      remember(byModule, addition.module, () => []).push(addition);
  }
  const runs = [...byModule.values()];
  return [
    [...first, ...runs.flat(), ...last],
    [...first, ...runs.toReversed().flat(), ...last],
  ];
}

/** For each addition whose counted members are in doubt, the reason and the remedy. */
export function findDoubts(blockEnum: BlockEnum, simulation: Simulation): Map<Addition, string> {
  const { registry, values } = simulation;
  const open = blockEnum.additions.filter((addition) => !isNumbered(addition));
  const plainCalls = blockEnum.runtimeChanges.filter(({ fact }) =>
    /^add(InBlock)?$/.test(fact.function),
  );
  const counting = open.filter((addition) => countedEntries(addition).length > 0);
  const doubts = new Map<Addition, string>();

  const inRow = (a: Addition, b: Addition): boolean =>
    a === b || (a.module === b.module && a.fact.unconditional && b.fact.unconditional);
  const isOwn = ({ module, fact }: Addition): boolean =>
    module === blockEnum.module && fact.unconditional;
  const inFixedOrder = (a: Addition, b: Addition): boolean =>
    inRow(a, b) || (a.fact.unconditional && b.fact.unconditional && (isOwn(a) || isOwn(b)));
  const valuesOf = ({ fact }: Addition): Integer[] =>
    fact.entries.flatMap((entry) => values.get(entry) ?? []);
  const blame = (addition: Addition, rival: Addition | InBlock<RuntimeChangeFact>): void => {
    const remedy =
      addition.block === undefined
        ? "Write the first value, or use addInBlock with a block of its own."
        : "Give each module a block of its own.";
    const place = placeName(rival.module, rival.fact);
    doubts.set(addition, `on load order: the call at ${place} may run before or after. ${remedy}`);
  };

  // `add` counts on from the highest value, which any other addition may raise.
  const adrift: Addition[] = [];
  for (const addition of counting.filter(({ fact }) => fact.macro === "add")) {
    const rival = open.find((other) => !inFixedOrder(addition, other)) ?? plainCalls[0];
    if (rival) {
      blame(addition, rival);
      adrift.push(addition);
    }
  }

  const anywhere = open.filter((addition) => hasUnknownBlock(blockEnum, addition));
  const byBlock = new Map<bigint, Set<Addition>>();
  // Where the adrift members may land: just past the end of an addition, or of the definition.
  const landings = new Map<bigint, Set<Addition | undefined>>();
  const drift = adrift.reduce((sum, addition) => sum + countedEntries(addition).length, 0);
  const noteLanding = (after: Integer, source?: Addition): void => {
    const last = blockOf(registry, BigInt(after) + BigInt(drift));
    for (let block = blockOf(registry, BigInt(after) + 1n); block <= last; block++)
      remember(landings, block, () => new Set()).add(source);
  };
  const founders = blockEnum.fact.members.map(({ value }) => value as Integer);
  const numbered = blockEnum.additions.filter(isNumbered).flatMap(valuesOf);
  if (drift > 0) noteLanding(highestOf([...founders, ...numbered]));
  for (const addition of open) {
    const counted = new Set(adrift.includes(addition) ? countedEntries(addition) : []);
    const placed = addition.fact.entries.flatMap((entry) =>
      counted.has(entry) ? [] : (values.get(entry) ?? []),
    );
    for (const value of placed)
      remember(byBlock, blockOf(registry, value), () => new Set()).add(addition);
    if (drift > 0 && placed.length > 0) noteLanding(highestOf(placed), addition);
  }

  for (const addition of counting.filter(({ fact }) => fact.macro === "addInBlock")) {
    if (hasUnknownBlock(blockEnum, addition)) {
      const what = addition.block === undefined ? "block" : "block length";
      doubts.set(addition, `on a ${what} that only run time knows. Make it a constant.`);
      continue;
    }
    const block = BigInt(addition.block as Integer);
    const sources = [...(landings.get(block) ?? [])];
    const mayLandFirst = (other: Addition): boolean =>
      inRow(other, addition) || !other.fact.unconditional
        ? sources.some((source) => source !== addition)
        : !isOwn(addition) && sources.some((source) => !source || !inRow(source, addition));
    const rival =
      [...(byBlock.get(block) ?? [])].find((other) => !inFixedOrder(addition, other)) ??
      anywhere.find((other) => !(isOwn(addition) && !isOwn(other) && other.fact.unconditional)) ??
      adrift.find((other) => mayLandFirst(other) || anywhere.length + plainCalls.length > 0) ??
      plainCalls.find((call) => call.block === undefined || BigInt(call.block) === block);
    if (rival) blame(addition, rival);
  }
  return doubts;
}

/** Those that take their values from the registry: all up to the first with a written value. */
export function countedEntries({ fact: { entries } }: Addition): EntryFact[] {
  const written = entries.findIndex(({ value }) => value !== undefined);
  return written < 0 ? entries : entries.slice(0, written);
}

/** Whether the defining file alone settles it, before any other code can reach the enum. */
function isNumbered({ fact }: Addition): boolean {
  return fact.entries.every(({ assigned }) => assigned !== undefined);
}

function highestOf(values: Integer[]): Integer {
  return values.reduce((a, b) => (b > a ? b : a), values[0] ?? -1);
}
