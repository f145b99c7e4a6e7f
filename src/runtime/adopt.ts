import { memberNames } from "./member-names.js";
import { fixMember } from "./own.js";
import { fixReverseKeys } from "./reverse-keys.js";
import { SPEC, type Members, type Spec } from "./spec.js";

/** Makes an enum of the object that a compiler made. It stays `extensible` for a namespace. */
export function adopt<E extends object>(E: E, spec: Spec, extensible?: boolean): E {
  const members = E as Members;
  const order = spec.order ?? memberNames(members);
  for (const name of order) fixMember(members, name, members[name] === 0 ? 0 : members[name]);
  fixReverseKeys(members, order, spec.reverseKeys);
  // Frozen, or a library that proxies objects deeply, as Vue does, would break on the symbol.
  Object.defineProperty(E, SPEC, { value: Object.freeze({ ...spec, order }), configurable: false });
  return extensible ? E : Object.freeze(E);
}
