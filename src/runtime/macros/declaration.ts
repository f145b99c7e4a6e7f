// `enumx(Fruit)` on a TypeScript `enum`, at run time. Only the compiled object is left by then, so
// the members must be told apart from reverse keys and from what a namespace merged in.
import { holdsBigints } from "../../model/base.js";
import { hasOwn, isReverseKey, type RawEntry } from "../core/properties.js";
import { SPEC, type Members, type Spec } from "../core/spec.js";
import { refuse } from "./arguments.js";
import { numberAndCheck, type Call } from "./numbering.js";

interface Declaration {
  members: string[];
  /**
   * The members, and any keys that a namespace merged in or that stand beside a spread of the enum.
   */
  keys: string[];
}

export function hasReverseKeys(E: Record<string, unknown>): boolean {
  return Object.getOwnPropertyNames(E).some((key) => isReverseKey(E, key));
}

/** Reads `E` as a compiled `enum`. Undefined if it cannot be told from an object literal. */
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

/** Recognises a declaration with no numeric member, which has no reverse keys to give it away. */
function isUnmarkedDeclaration(E: object, call: Call): boolean {
  const values: unknown[] = Object.values(E);
  if (call.build?.inPlace) return values.every((value) => !/number|bigint/.test(typeof value));
  // An empty `enum Op {}` declares a block enum, and later calls will add to that same object.
  return values.length === 0 && !!call.rules.integersOnly && mayBeDeclared(call);
}

export function mayBeDeclared({ options }: Call): boolean {
  return !(options.base && holdsBigints(options.base.value));
}

/**
 * A string `enum` cannot be told from the caller's own object literal, so it must not be frozen. It
 * gets a configurable spec that reads its current keys, and none that a namespace adds later.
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

  // A caller that uses the result wrote `{ ...TsEnum, More: 3 }`, so the other keys are members
  // too.
  const ambiguous = keys.find((key) => !/number|string/.test(typeof E[key]));
  if (ambiguous !== undefined) return throwingProxy(call.name, ambiguous);
  const [copy, own] = numberAndCheck(call, entriesOf(keys), true);
  return call.finish(copy, { ...own, reverse: undefined }, false);
}

/** Throws only when used, because a caller that ignores the result has made no mistake. */
function throwingProxy(enumName: string, key: string): object {
  const trap = (): never =>
    refuse(
      enumName,
      `${key} stands beside the keys of a TypeScript enum, so it passes for part of a merged namespace. If it is a member, give it a plain number. Otherwise use that enum, and not the result of this call.`,
    );
  return new Proxy({}, new Proxy({}, { get: () => trap }));
}
