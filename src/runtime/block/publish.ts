import type { Member } from "../../model/enum.js";
import { lendMembers } from "../handle.js";
import { fixMember } from "../own.js";
import { fixReverseKeys } from "../reverse-keys.js";
import type { BlockSpec } from "../spec.js";

/** Puts new members on the object, read-only, and where every table will find them. */
export function publish(spec: BlockSpec, members: readonly Member[]): void {
  for (const { name, value } of members) {
    fixMember(spec.members, name, value);
    spec.order.push(name);
  }
  const names = members.map(({ name }) => name);
  if (spec.typeName)
    lendMembers(spec.members[spec.typeName] as unknown as object, spec.members, names);
  if (spec.reverse) fixReverseKeys(spec.members, names, spec.reverseKeys);
}
