// The bits of locked flags. Each bit belongs to the smallest member that has it, so in
// `{ Read: 1, All: 7 }` the bit 1 is Read's, and 2 and 4 are All's. No other flag may own it too.
import type { BaseName } from "../../model/base.js";
import type { Value } from "../../model/enum.js";
import { bitsIn } from "../../model/flags.js";

interface Flag {
  value: Value;
  sharedBits?: bigint;
}

/** A value that was locked before the enum held flags may be no integer. It then has no bits. */
export function bitsOf(value: Value, base: BaseName = "Int128"): bigint {
  const isInteger = typeof value === "bigint" || Number.isInteger(value);
  return isInteger ? bitsIn(base, value) : 0n;
}

export function isOneBit(bits: bigint): boolean {
  return bits !== 0n && (bits & (bits - 1n)) === 0n;
}

/** Sets `sharedBits` where it is missing, so that each bit belongs to just one value. */
export function markSharedBits<T extends Flag>(members: T[], base: BaseName | undefined): T[] {
  const values = members.map(({ value }) => bitsOf(value, base));
  return members.map((member) => {
    const bits = bitsOf(member.value, base);
    if (bits === 0n || isOneBit(bits) || member.sharedBits !== undefined) return member;
    const smaller = values.reduce((union, other) => (other < bits ? union | other : union), 0n);
    return { ...member, sharedBits: bits & smaller };
  });
}

/** Whether one bit belongs to both. After a change of base, `1` and `1n` are the same flag. */
export function ownSameBit(a: Flag, b: Flag, base?: BaseName): boolean {
  const [left, right] = [bitsOf(a.value, base), bitsOf(b.value, base)];
  return left !== right && (left & right & ~(a.sharedBits ?? 0n) & ~(b.sharedBits ?? 0n)) !== 0n;
}
