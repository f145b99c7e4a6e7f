// Tells the object that a compiler makes of an `enum` from one that is written by hand.
import { isReverseKey } from "../../model/reverse-keys.js";

interface Declaration {
  members: string[];
  /** Keys that no declaration gave it: a namespace merged them in, or they stand beside a spread. */
  others: string[];
}

/** Undefined for an enum of strings too, which bears no mark. */
export function declarationIn(E: Record<string, unknown>): Declaration | undefined {
  const all = Object.keys(E);
  const keys = all.filter((key) => !isReverseKey(E, key));
  if (keys.length === all.length) return undefined;
  const positions = new Map<unknown, number>(keys.map((key, index) => [key, index]));
  const declaration: Declaration = { members: [], others: [] };
  keys.forEach((key, index) => {
    const value = E[key];
    // A reverse key names the last member of its value.
    const isMember =
      typeof value === "number"
        ? index <= (positions.get(E[value]) ?? -1)
        : typeof value === "string";
    declaration[isMember ? "members" : "others"].push(key);
  });
  return declaration;
}
