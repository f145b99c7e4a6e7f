import { describe } from "../../model/describe.js";
import type { Entry, Value } from "../../model/enum.js";
import { planAddition, register, type AddRequest, type Integer } from "../../model/registry.js";
import { getOwn, hasOwn, isPlainObject } from "../core/properties.js";
import type { BlockSpec, Members } from "../core/spec.js";
import type { Added, AnyEnum, NewMembers } from "../types/index.js";
import { blockSpecOf, exposeMembers } from "./define.js";

type Docs = Record<string, string>;

/** Adds members whose names are known only at run time, counting on from the highest value. */
export function add<E extends AnyEnum, Given extends NewMembers>(
  E: E,
  entries: Given,
): Added<E, Given> {
  return addFrom(undefined, E, entries) as Added<E, Given>;
}

/** As `add`, but counts on from the highest value in the block, and takes no values. */
export function addInBlock<E extends AnyEnum, Names extends readonly string[]>(
  E: E,
  block: Integer,
  names: readonly [...Names],
): Added<E, Names> {
  return addInBlockFrom(undefined, E, block, names) as Added<E, Names>;
}

export function addFrom(
  module: string | undefined,
  E: object,
  entries: unknown,
  docs?: Docs,
): Readonly<Members> {
  const spec = blockSpecOf(E);
  return extend(spec, { entries: readEntries(spec.name, entries), module }, docs);
}

export function addInBlockFrom(
  module: string | undefined,
  E: object,
  block: unknown,
  entries: unknown,
  docs?: Docs,
): Readonly<Members> {
  const spec = blockSpecOf(E);
  return extend(spec, { entries: readEntries(spec.name, entries), into: { block }, module }, docs);
}

/** Every check comes before the first change, so a failed call adds nothing. */
export function extend(
  spec: BlockSpec,
  request: AddRequest,
  docs: Docs | undefined,
): Readonly<Members> {
  const { registry } = spec;
  const planned = planAddition(registry, request);
  if (!Array.isArray(planned)) throw RangeError(planned.reason);
  // A module that runs again is given members that are already there.
  const newMembers = planned.filter(({ name }) => !registry.byName.has(name));
  for (const { name } of newMembers) checkKey(spec, name);

  for (const member of newMembers) register(registry, member);
  exposeMembers(spec, newMembers);
  if (spec.docs) {
    for (const { name } of planned) {
      const doc = getOwn(docs, name);
      if (doc !== undefined) spec.docs[name] = doc;
    }
  }
  return Object.freeze(Object.fromEntries(planned.map(({ name, value }) => [name, value])));
}

/** What the registry cannot know: whether the object has room for this key. */
function checkKey(spec: BlockSpec, name: string): void {
  const member = `${spec.name}.${name}`;
  if (hasOwn(spec.members, name)) {
    const holder = name === spec.typeName ? "the type handle" : "a property that is no member";
    throw RangeError(`${member} is already ${holder}. Rename the new member.`);
  }
  if (!Object.isExtensible(spec.members)) {
    throw TypeError(`${member} cannot be added: ${spec.name} has been frozen or sealed.`);
  }
}

/** Reads `["pear", { fig: 11 }]` or `{ fig: 11 }`. The registry checks the values. */
export function readEntries(enumName: string, written: unknown): Entry[] {
  const withValue = ([name, value]: [string, unknown]): Entry => {
    if (value !== undefined) return { name, value: value as Value };
    throw TypeError(`${enumName}.${name} is given undefined. Give an integer, or the bare name.`);
  };
  if (isPlainObject(written)) return Object.entries(written).map(withValue);
  if (!Array.isArray(written)) {
    throw TypeError(
      `Cannot add ${describe(written)} to ${enumName}. Pass a list such as ["a", { b: 1 }], or an object such as { b: 1 }.`,
    );
  }
  return Array.from(written, (entry: unknown, index) => {
    if (typeof entry === "string") return { name: entry };
    const pairs = isPlainObject(entry) ? Object.entries(entry) : [];
    if (pairs.length === 1) return withValue(pairs[0]!);
    throw TypeError(
      `Cannot add ${describe(entry)}, at index ${index}, to ${enumName}. An entry is a name, or an object with one key.`,
    );
  });
}
