// What a stored combination of flags reads as: a member's name, or else its flags in declared order.
import { describe } from "../../model/describe.js";
import type { Value } from "../../model/enum.js";
import { memberPath } from "../../model/wording.js";
import { bitsOf, isOneBit } from "./bits.js";
import { enumViolation, memberViolation, type Violation } from "./violation.js";
import { settledMembers, type CurrentEnum } from "./current.js";
import type { LockedEnum } from "./format.js";

/** The names of the members that have one bit, in declared order and without aliases. */
function flagNamesOf(current: CurrentEnum): string[] {
  const names = new Map<bigint, string>();
  for (const { name, value } of settledMembers(current)) {
    const bits = bitsOf(value, current.base);
    if (isOneBit(bits) && !names.has(bits)) names.set(bits, name);
  }
  return [...names.values()];
}

/** The order that the flags have now, and each locked one that still holds a removed flag's place. */
export function updatedOrders(locked: string[][], current: CurrentEnum): string[][] {
  const flags = flagNamesOf(current);
  const isNeeded = (order: string[]): boolean =>
    order.some((name) => !flags.includes(name)) && changedOrder(order, current).length === 0;
  return [flags, ...locked.filter(isNeeded)];
}

export function changedCombinations(record: LockedEnum, current: CurrentEnum): Violation[] {
  if (record.flagOrders.length === 0) return [];
  if (!current.isFlags) {
    const message = `${current.name} is no longer an enum of flags, so a stored combination has no name.`;
    return [enumViolation(current, "flags", message, "Define it with flagEnum again")];
  }
  return [
    ...record.flagOrders.flatMap((order) => changedOrder(order, current)).slice(0, 1),
    ...newNames(record, current),
    ...lostNames(record, current),
  ];
}

function changedOrder(locked: string[], current: CurrentEnum): Violation[] {
  const flags = flagNamesOf(current);
  const before = locked.filter((name) => flags.includes(name));
  const now = flags.filter((name) => locked.includes(name));
  const index = now.findIndex((name, index) => name !== before[index]);
  if (index < 0) return [];
  const [early, late] = [now[index], before[index]];
  const message = `A stored combination of ${current.name} reads as "${early} | ${late}", where the lock has "${late} | ${early}".`;
  return [enumViolation(current, "flags", message, "Put the flags in their old order")];
}

/** New members that take a removed member's bits, or give a name to a stored combination. */
function newNames(record: LockedEnum, current: CurrentEnum): Violation[] {
  const named = new Set(record.members.map(({ value }) => value));
  const kept = record.members.filter(({ name, removed }) => !removed && current.members.has(name));
  const lockedBits = unionOf(record.members, record.base);
  const removedBits = lockedBits & ~unionOf(kept, record.base);
  return settledMembers(current).flatMap((member) => {
    const bits = bitsOf(member.value, current.base);
    const path = memberPath(current.name, member.name);
    const isRecorded = record.members.some(({ name }) => name === member.name);
    if (isRecorded || named.has(member.value)) return [];
    if (bits & removedBits) {
      const message = `${path} takes the bits 0x${(bits & removedBits).toString(16)}, which a removed member had.`;
      return memberViolation(current, member, message, "Give it unused bits");
    }
    if (bits & ~lockedBits || lockedBits === 0n) return [];
    const message = `A stored ${describe(member.value)} reads as ${path}, where the lock has it as a combination with no name.`;
    return memberViolation(current, member, message, "Make it a constant outside the enum");
  });
}

/** Removed members whose value is still a valid combination, and so would read as its flags. */
function lostNames(record: LockedEnum, current: CurrentEnum): Violation[] {
  const members = settledMembers(current);
  const named = new Set(members.map(({ value }) => value));
  const valid = unionOf(members, current.base);
  return record.members.flatMap(({ name, value, removed }) => {
    if (removed || current.members.has(name) || named.has(value)) return [];
    if (bitsOf(value, record.base) & ~valid) return [];
    const message = `A stored ${describe(value)} reads as a combination with no name, where the lock has ${memberPath(current.name, name)}.`;
    return memberViolation(current, { name }, message, "Put the member back");
  });
}

function unionOf(members: { value: Value }[], base: LockedEnum["base"]): bigint {
  return members.reduce((union, { value }) => union | bitsOf(value, base), 0n);
}
