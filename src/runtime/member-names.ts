import { isReverseKey } from "../model/reverse-keys.js";
import type { Members } from "./spec.js";

/** The members of an object that does not list them: no reverse keys, and no merged functions. */
export function memberNames(E: Members): string[] {
  return Object.keys(E).filter(
    (key) => /number|bigint|string/.test(typeof E[key]) && !isReverseKey(E, key),
  );
}
