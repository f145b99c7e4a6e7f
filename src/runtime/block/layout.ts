// How a block enum is divided, and the rest of its definition.
import { describeInput } from "../../model/describe.js";
import { checkLayout, register, type Integer } from "../../model/registry.js";
import { requireValue } from "../core/membership.js";
import { tableOf } from "../core/table.js";
import type { Accepted, AnyEnum, IntegerOf } from "../types/index.js";
import { blockSpecOf, throwIfRefused } from "./define.js";

/** How many values a block holds; 0 if unset. */
export function blockLength<E extends AnyEnum>(E: E): number | IntegerOf<E> {
  return blockSpecOf(E).registry.blockLength as IntegerOf<E>;
}

/** How many blocks are active. */
export function numBlocks(E: AnyEnum): number {
  return blockSpecOf(E).registry.numBlocks;
}

/** Whether `show(E, x)` leaves out the value. */
export function compactShow(E: AnyEnum): boolean {
  return blockSpecOf(E).compactShow ?? false;
}

/** Gives a block length to an enum that has none. `addBlocks` then activates blocks. */
export function setBlockLength<E extends AnyEnum>(E: E, n: number | IntegerOf<E>): void {
  const { name, registry } = blockSpecOf(E);
  if (registry.blockLength) {
    throw RangeError(
      `${name} already has blocks of ${registry.blockLength}. The length is set once.`,
    );
  }
  if ((typeof n !== "bigint" && !Number.isSafeInteger(n)) || n < 1) {
    throw RangeError(`${describeInput(n)} is no block length for ${name}. Use an integer, from 1.`);
  }
  throwIfRefused(checkLayout({ ...registry, blockLength: n }));
  registry.blockLength = n;
  // Register the existing members again, so that each block knows its highest value.
  registry.byName.forEach((member) => register(registry, member));
}

/** Activates `n` more blocks, and returns the new count. */
export function addBlocks(E: AnyEnum, n: number): number {
  const { name, registry } = blockSpecOf(E);
  if (!registry.blockLength) {
    throw RangeError(`${name} has no block length. Give it blockLength, or call setBlockLength.`);
  }
  if (!Number.isInteger(n) || n < 0 || !Number.isSafeInteger(registry.numBlocks + n)) {
    throw RangeError(
      `Cannot add ${describeInput(n)} blocks to ${name}. Use a safe integer, from 0.`,
    );
  }
  throwIfRefused(checkLayout({ ...registry, numBlocks: registry.numBlocks + n }));
  return (registry.numBlocks += n);
}

/** The module that defined the enum, or that added `x`; `undefined` where no macro recorded one. */
export function getModule<E extends AnyEnum>(E: E, x?: Accepted<E>): string | undefined {
  const { module, registry } = blockSpecOf(E);
  if (x === undefined) return module;
  return registry.byValue.get(requireValue(tableOf(E), x) as Integer)?.module;
}
