// The declaration form at run time, where there is only the object that a compiler made.
import { holdsBigints } from "../../model/base.js";
import { hasOwn, isReverseKey, type RawEntry } from "../core/properties.js";
import { SPEC, type Members, type Spec } from "../core/spec.js";
import { refuse } from "./arguments.js";
import { numberAndCheck, type Call } from "./numbering.js";

interface Declaration {
  members: string[];
  /** With the keys that a namespace merged in, or that stand beside a spread of the enum. */
  keys: string[];
}

export function hasReverseKeys(E: Record<string, unknown>): boolean {
  return Object.getOwnPropertyNames(E).some((key) => isReverseKey(E, key));
}

/** Undefined for an object that is written by hand, and for a declaration that looks like one. */
export function declarationIn(E: Record<string, unknown>, call: Call): Declaration | undefined {
  // Babel makes a new object for each block of an enum in a namespace.
  const declared = call.build?.declared?.filter((name) => hasOwn(E, name));
  if (declared) return { members: declared, keys: declared };
  const all = Object.keys(E);
  const keys = all.filter((key) => !isReverseKey(E, key));
  if (keys.length === all.length && !isUnmarkedDeclaration(E, call)) return undefined;

  const positions = new Map<unknown, number>(keys.map((key, index) => [key, index]));
  const members = keys.filter((key, index) => {
    const value = E[key];
    if (typeof value !== "number") return typeof value === "string";
    // A reverse key names the last member of its value.
    return index <= (positions.get(E[value]) ?? -1);
  });
  return { members, keys };
}

/** Without a number, a declaration has no reverse key to tell it by. */
function isUnmarkedDeclaration(E: object, call: Call): boolean {
  const values: unknown[] = Object.values(E);
  if (call.build?.inPlace) return values.every((value) => !/number|bigint/.test(typeof value));
  // `enum Op {}` is how a registry is declared, and later calls will add to that very object.
  return values.length === 0 && !!call.rules.integersOnly && mayBeDeclared(call);
}

export function mayBeDeclared({ options }: Call): boolean {
  return !(options.base && holdsBigints(options.base.value));
}

/**
 * An enum of strings looks like the caller's own object. So it stays writable, and gets a spec that
 * reads its present keys, but none that a namespace adds later.
 */
export function attachSpec(E: Record<string, unknown>, spec: Spec): void {
  const members = {};
  for (const key of Object.keys(E)) {
    Object.defineProperty(members, key, { enumerable: true, get: () => E[key] });
  }
  Reflect.defineProperty(E, SPEC, { value: { ...spec, members }, configurable: true });
}

export function fromDeclaration(E: Members, { members, keys }: Declaration, call: Call): object {
  const entriesOf = (names: string[]): RawEntry[] => names.map((name) => [name, E[name]]);
  const hasOthers = members.length < keys.length;
  const [, spec] = numberAndCheck(call, entriesOf(members), true, hasOthers);
  const isExtensible = Object.isExtensible(E);
  if (isExtensible) call.finish(E, { ...spec, order: members }, true);
  if (isExtensible && !hasOthers) return E;

  // Whoever uses the result has spread a TypeScript enum, and means the other keys as members.
  const ambiguous = keys.find((key) => !/number|string/.test(typeof E[key]));
  if (ambiguous !== undefined) return throwingProxy(call.name, ambiguous);
  const [copy, own] = numberAndCheck(call, entriesOf(keys), true);
  return call.finish(copy, { ...own, reverse: undefined }, false);
}

function throwingProxy(enumName: string, key: string): object {
  const trap = (): never =>
    refuse(
      enumName,
      `${key} stands beside the keys of a TypeScript enum, so it passes for part of a merged namespace. If it is a member, give it a plain number. Otherwise use that enum, and not the result of this call.`,
    );
  return new Proxy({}, new Proxy({}, { get: () => trap }));
}
