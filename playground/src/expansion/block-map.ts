// Where the members of each block enum lie, as far as the build can tell.
import {
  isSettled,
  type ModuleInfo,
  type SettledEnumInfo,
} from "../../../src/expand/module-info.js";
import type { Member } from "../../../src/model/enum.js";
import { blockOf, boundsOf, createRegistry, type Integer } from "../../../src/model/registry.js";

/** One block, or a run of empty ones: there may be millions. */
export interface Stretch {
  blocks: [first: number, last: number];
  values: [first: Integer, last: Integer];
  members: Member[];
}

export interface BlockMap {
  name: string;
  /** Absent if only run time knows the definition. */
  blockLength?: Integer;
  stretches: Stretch[];
  /** The members that lie in no active block. */
  outside: Member[];
  /** The names that only run time can number. */
  pending: string[];
  /** The functions that change the enum when the program runs. */
  changedBy: string[];
}

export function blockMapsOf(moduleInfo: ModuleInfo): BlockMap[] {
  return moduleInfo.enums.flatMap((info, index) => {
    if (info.kind !== "block") return [];
    if (isSettled(info)) return blockMapOf(info, index, moduleInfo);
    return { name: info.name, stretches: [], outside: [], pending: [], changedBy: [] };
  });
}

function blockMapOf(info: SettledEnumInfo, index: number, moduleInfo: ModuleInfo): BlockMap {
  const { name, blockLength, numBlocks } = info;
  const isOurs = ({ target }: { target: { local?: number } }): boolean => target.local === index;
  const entries = moduleInfo.additions.filter(isOurs).flatMap(({ entries }) => entries);
  const added = entries.flatMap(({ name, assigned: value }) =>
    value === undefined ? [] : { name, value },
  );
  const members = [...info.members, ...added].sort((a, b) => (a.value < b.value ? -1 : 1));

  const registry = createRegistry(info, [], undefined);
  const outside: Member[] = [];
  const byBlock = new Map<number, Member[]>();
  for (const member of members) {
    const block = Number(blockOf(registry, member.value as Integer));
    if (block < 1 || block > numBlocks) outside.push(member);
    else if (!byBlock.get(block)?.push(member)) byBlock.set(block, [member]);
  }

  const stretches: Stretch[] = [];
  let next = 1;
  const reach = (last: number, members: Member[] = []): void => {
    if (last < next) return;
    const values: Stretch["values"] = [boundsOf(registry, next)[0], boundsOf(registry, last)[1]];
    stretches.push({ blocks: [next, last], values, members });
    next = last + 1;
  };
  for (const [block, members] of byBlock) {
    reach(block - 1);
    reach(block, members);
  }
  reach(numBlocks);

  return {
    name,
    blockLength,
    stretches,
    outside,
    pending: entries.filter(({ assigned }) => assigned === undefined).map(({ name }) => name),
    changedBy: [
      ...new Set(moduleInfo.runtimeChanges.filter(isOurs).map((change) => change.function)),
    ],
  };
}
