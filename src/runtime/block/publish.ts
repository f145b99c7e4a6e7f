import type { Member } from "../../model/enum.js";
import { addReverseKeys } from "../reverse-keys.js";
import type { BlockSpec } from "../spec.js";

/** Puts new members on the object, read-only, and where every table will find them. */
export function publish(spec: BlockSpec, members: readonly Member[]): void {
  const readOnly = { enumerable: true, writable: false, configurable: false };
  for (const { name, value } of members) {
    Object.defineProperty(spec.members, name, { value, ...readOnly });
    spec.order.push(name);
  }
  if (spec.reverse) {
    const names = members.map(({ name }) => name);
    addReverseKeys(spec.members, names);
  }
}
