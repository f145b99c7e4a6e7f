// Finds the lines of a merged record that no one update would have written together: two names
// for one value that are not aliases, two values for one name, or two flags that own one bit.
import { describe } from "../../model/describe.js";
import { memberPath } from "../../model/wording.js";
import { groupBy } from "../../modules/collections.js";
import { ownSameBit } from "./bits.js";
import type { CurrentEnum, CurrentMember } from "./current.js";
import type { LockedEnum, LockedMember } from "./format.js";
import { memberViolation, type Violation } from "./violation.js";

/** Of two lines that clash, the one that the source follows stays in `record`, and the other is reported. */
export function findClashes(
  merged: LockedEnum,
  current: CurrentEnum,
): { record: LockedEnum; clashes: Violation[] } {
  const isFlags = merged.flagOrders.length > 0;
  const hasValue = ({ name, value }: LockedMember): boolean =>
    current.members.get(name)?.value === value;
  const isInUse = (locked: LockedMember): boolean =>
    hasValue(locked) || (!locked.removed && current.members.has(locked.name));
  const byName = groupBy(merged.members, ({ name }) => name);
  const byValue = groupBy(merged.members, ({ value }) => value);
  const inUse = [...current.members.keys()]
    .flatMap((name) => byName.get(name) ?? [])
    .filter(isInUse);

  const winnerOver = new Map<LockedMember, LockedMember>();
  const winners = new Set<LockedMember>();
  for (const winner of inUse.toSorted((a, b) => Number(hasValue(b)) - Number(hasValue(a)))) {
    if (winnerOver.has(winner)) continue;
    winners.add(winner);
    const others = isFlags
      ? merged.members
      : [...(byName.get(winner.name) ?? []), ...(byValue.get(winner.value) ?? [])];
    for (const other of others) {
      if (!winners.has(other) && !winnerOver.has(other) && clash(winner, other, merged))
        winnerOver.set(other, winner);
    }
  }

  /** Whether a member that gave up its locked value has found one that no other has, or had. */
  const hasUnusedValue = (member: CurrentMember): boolean =>
    member.certain &&
    ![...merged.members, ...current.members.values()].some(
      ({ name, value }) => value === member.value && name !== member.name,
    );

  function violationBy(loser: LockedMember, winner: LockedMember): Violation {
    const { name, value } = loser;
    const [lost, won] = [memberPath(current.name, name), memberPath(current.name, winner.name)];
    const [was, other] = [describe(value), describe(winner.value)];
    const gave =
      name === winner.name
        ? `${lost} both ${was} and ${other}`
        : value === winner.value
          ? `${was} to both ${won} and ${lost}`
          : `the same bits to ${won} (${other}) and ${lost} (${was})`;
    const message = `Branches that were merged gave ${gave}.`;
    const member = current.members.get(name);
    const violation = (fix: string): Violation =>
      memberViolation(current, member ?? loser, message, fix);
    const move = `Give ${lost} ${isFlags ? "unused bits" : "an unused value"}`;
    // `--accept Enum` must not make aliases by accident, so that takes an argument of its own.
    if (hasValue(loser))
      return { ...violation(move), names: [`${current.name}:aliases`], suggestAccept: "never" };
    if (member && name !== winner.name && !hasUnusedValue(member))
      return { ...violation(move), suggestAccept: "never" };
    return {
      ...violation(`Migrate any data that holds ${lost} as ${was}`),
      suggestAccept: "after the fix",
    };
  }

  const members = merged.members.filter((member) => !winnerOver.has(member));
  return {
    record: { ...merged, members },
    clashes: Array.from(winnerOver, ([loser, winner]) => violationBy(loser, winner)),
  };
}

function clash(a: LockedMember, b: LockedMember, record: LockedEnum): boolean {
  if (a.name === b.name) return a.value !== b.value && !a.removed && !b.removed;
  if (a.value === b.value) return (a.aliasOf ?? a.name) !== (b.aliasOf ?? b.name);
  return record.flagOrders.length > 0 && ownSameBit(a, b, record.base);
}
