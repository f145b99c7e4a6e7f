// The rules of a block enum. The build and the run-time library both number members with this
// code, so they cannot disagree. Arithmetic is in bigints, whatever the base.
import {
  explainInvalidValue,
  fitsBase,
  holdsBigints,
  inBase,
  rangeOf,
  type BaseName,
} from "./base.js";
import { describe } from "./describe.js";
import type { Entry, Member, Value } from "./enum.js";

export type Integer = number | bigint;

interface RegisteredMember {
  name: string;
  value: Integer;
  /** The module that added it, if a macro did. */
  module: string | undefined;
  /** The member is in the `blockEnum` call itself, so no `add` may repeat it. */
  founding: boolean;
}

interface Layout {
  name: string;
  base: BaseName;
  blockLength: Integer;
  numBlocks: number;
}

/** A block enum's members. Copies of this library share it, so its fields keep their names. */
export interface Registry extends Layout {
  byName: Map<string, RegisteredMember>;
  byValue: Map<Integer, RegisteredMember>;
  highest: Integer | undefined;
  /** Only for blocks that have members. */
  highestInBlock: Map<bigint, Integer>;
}

/** Why a change is refused; `entry` is the index of the entry at fault, if one is. */
export interface Refusal {
  reason: string;
  entry?: number;
}

export function createRegistry(
  { name, base, blockLength, numBlocks }: Layout,
  initialMembers: readonly Member[],
  module?: string,
): Registry {
  const registry: Registry = {
    name,
    base,
    blockLength,
    numBlocks,
    byName: new Map(),
    byValue: new Map(),
    highest: undefined,
    highestInBlock: new Map(),
  };
  for (const { name, value } of initialMembers) {
    register(registry, { name, value: value as Integer, module, founding: true });
  }
  return registry;
}

/** Records a member that `planAddition` gave. Recording it again changes nothing. */
export function register(registry: Registry, member: RegisteredMember): void {
  const { value } = member;
  registry.byName.set(member.name, member);
  registry.byValue.set(value, member);
  if (registry.highest === undefined || value > registry.highest) registry.highest = value;
  const block = blockOf(registry, value);
  if (block && value > highestIn(registry, block)) registry.highestInBlock.set(block, value);
}

/** Blocks count from 1; 0 stands for no block. */
export function blockOf({ blockLength }: Registry, value: Integer): bigint {
  const one = BigInt(1);
  return blockLength && value > 0 ? (BigInt(value) - one) / BigInt(blockLength) + one : BigInt(0);
}

export function boundsOf({ base, blockLength }: Registry, block: Integer): [Integer, Integer] {
  const last = BigInt(block) * BigInt(blockLength);
  const first = last - BigInt(blockLength) + BigInt(1);
  return holdsBigints(base) ? [first, last] : [Number(first), Number(last)];
}

/** The highest value named in a block, or the value before its first. */
export function highestIn(registry: Registry, block: Integer): Integer {
  return registry.highestInBlock.get(BigInt(block)) ?? plus(boundsOf(registry, block)[0], -1);
}

export function checkBlock(registry: Registry, block: unknown): Refusal | undefined {
  const { name, blockLength, numBlocks } = registry;
  if (!blockLength) {
    return { reason: `${name} has no blocks. Give it the options blockLength and numBlocks.` };
  }
  if ((typeof block !== "bigint" && !Number.isInteger(block)) || (block as Integer) < 1) {
    return { reason: `${describe(block)} is no block of ${name}. Use an integer, from 1.` };
  }
  if ((block as Integer) <= numBlocks) return undefined;
  return {
    reason: `Block ${block as Integer} of ${name} is not active: numBlocks is ${numBlocks}. Raise it, or call addBlocks first.`,
  };
}

/** The blocks must fit the base. The first must even if inactive, as it may be added later. */
export function checkLayout(layout: Layout): Refusal | undefined {
  const block = Math.max(layout.numBlocks, 1);
  const end = BigInt(block) * BigInt(layout.blockLength);
  const greatest = rangeOf(layout.base)[1];
  if (end <= greatest) return undefined;
  return {
    reason: `Block ${block} of ${layout.name} would end at ${end}, past the greatest ${layout.base}, ${greatest}. Use fewer or shorter blocks, or a wider base.`,
  };
}

export interface AddRequest {
  entries: readonly Entry[];
  /** Present for `addInBlock`. An object, so that an undefined block is reported, not ignored. */
  into?: { block: unknown };
  module?: string;
}

/** Numbers and checks an addition without changing the registry. */
export function planAddition(
  registry: Registry,
  { entries, into, module }: AddRequest,
): RegisteredMember[] | Refusal {
  const { base } = registry;
  const blockRefusal = into && checkBlock(registry, into.block);
  if (blockRefusal) return blockRefusal;
  if (entries.length === 0) {
    return { reason: `Nothing to add to ${registry.name}. Name at least one member.` };
  }

  const block = into && BigInt(into.block as Integer);
  const planned = new Map<string, RegisteredMember>();
  const plannedByValue = new Map<Value, RegisteredMember>();
  let highest = block ? highestIn(registry, block) : registry.highest;
  let previous = highest;

  for (const [index, { name, value: written }] of entries.entries()) {
    const refuse = (problem: string): Refusal => ({
      reason: `${registry.name}.${name} ${problem}`,
      entry: index,
    });
    if (planned.has(name)) return refuse("is named twice in one call. Remove one.");
    if (block && written !== undefined) {
      return refuse(`= ${describe(written)}: addInBlock takes no values. Drop it, or use add.`);
    }

    const existing = registry.byName.get(name);
    if (existing) {
      if (existing.founding || module === undefined || existing.module !== module) {
        return refuse(
          `= ${existing.value} is already ${describeOrigin(existing, module)}. Rename it.`,
        );
      }
      // The same module is running again, as in hot reloading.
      const moved = block
        ? blockOf(registry, existing.value) !== block
        : written !== undefined && inBase(base, written) !== existing.value;
      if (moved) {
        return refuse(
          `= ${existing.value} was ${describeOrigin(existing)} and cannot move. Restart or reload to renumber it.`,
        );
      }
      planned.set(name, existing);
      previous = highest;
      continue;
    }

    const value = inBase(
      base,
      written === undefined ? plus(previous ?? -1, 1) : written,
    ) as Integer;
    if (block && blockOf(registry, value) !== block) {
      const [first, last] = boundsOf(registry, block);
      return refuse(
        `does not fit: block ${block} (${first} to ${last}) is full. Use another block, or raise blockLength.`,
      );
    }
    if (!fitsBase(base, value)) {
      return refuse(`= ${describe(value)} ${explainInvalidValue(base, value)}`);
    }
    const holder = registry.byValue.get(value) ?? plannedByValue.get(value);
    if (holder) {
      return refuse(
        `= ${value} takes the value of ${holder.name}, ${describeOrigin(holder, module)}. Choose another value.`,
      );
    }

    const member = { name, value, module, founding: false };
    planned.set(name, member);
    plannedByValue.set(value, member);
    previous = value;
    if (highest === undefined || value > highest) highest = value;
  }
  return Array.from(planned.values());
}

function plus(value: Integer, step: number): Integer {
  return typeof value === "bigint" ? value + BigInt(step) : value + step;
}

/** Who owns a member, for a message. `adder` is the module that is refused because of it. */
function describeOrigin({ founding, module }: RegisteredMember, adder?: string): string {
  const so = adder === undefined ? "" : `, so ${adder} cannot add it`;
  return `${founding ? "defined" : "added"} ${module === undefined ? "earlier" : `by ${module}`}${so}`;
}
