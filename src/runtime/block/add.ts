import { describeInput } from "../../model/describe.js";
import type { Entry, Value } from "../../model/enum.js";
import { planAddition, register, type AddRequest, type Integer } from "../../model/registry.js";
import { getOwn, hasOwn, isPlainObject, readList, type RawEntry } from "../core/properties.js";
import type { BlockSpec, Members } from "../core/spec.js";
import type { Added, AnyEnum, NewMembers } from "../types/index.js";
import { blockSpecOf, exposeMembers } from "./define.js";

type Docs = Record<string, string>;
/** The entries as expansion writes them. The build has checked their form, so no bundle needs to. */
type Written = readonly (string | Members)[];

/** Adds members whose names are known only at run time, counting on from the highest value. */
export function add<E extends AnyEnum, Given extends NewMembers>(
  E: E,
  entries: Given,
): Added<E, Given> {
  const spec = blockSpecOf(E);
  return extend(spec, { entries: readNewMembers(spec.name, entries) }) as Added<E, Given>;
}

/** As `add`, but counts on from the highest value in the block, and takes no values. */
export function addInBlock<E extends AnyEnum, Names extends readonly string[]>(
  E: E,
  block: Integer,
  names: readonly [...Names],
): Added<E, Names> {
  const spec = blockSpecOf(E);
  const entries = readNewMembers(spec.name, names);
  return extend(spec, { entries, into: { block } }) as Added<E, Names>;
}

/** `add` for generated code, which also passes the adding module and the doc comments. */
export function addFrom(
  module: string | undefined,
  E: object,
  written: Written,
  docs?: Docs,
): Readonly<Members> {
  return extend(blockSpecOf(E), { entries: written.map(entryOf), module }, docs);
}

export function addInBlockFrom(
  module: string | undefined,
  E: object,
  block: unknown,
  written: Written,
  docs?: Docs,
): Readonly<Members> {
  return extend(blockSpecOf(E), { entries: written.map(entryOf), into: { block }, module }, docs);
}

function entryOf(written: Written[number]): Entry {
  const [name, value] = typeof written === "string" ? [written] : Object.entries(written)[0]!;
  return { name, value };
}

/** Every check comes before the first change, so a failed call adds nothing. */
export function extend(spec: BlockSpec, request: AddRequest, docs?: Docs): Readonly<Members> {
  const { registry } = spec;
  const planned = planAddition(registry, request);
  if (!Array.isArray(planned)) throw RangeError(planned.reason);
  // Under hot reloading a module runs again, and gets back the members that it added before.
  const newMembers = planned.filter(({ name }) => !registry.byName.has(name));
  // The registry knows only members, so the object itself must be asked if it can take each key.
  for (const { name } of newMembers) {
    const member = `${spec.name}.${name}`;
    if (hasOwn(spec.members, name)) {
      const holder = name === spec.typeName ? "the type handle" : "a property that is no member";
      throw RangeError(`${member} is already ${holder}. Rename the new member.`);
    }
    if (!Object.isExtensible(spec.members)) {
      throw TypeError(`${member} cannot be added: ${spec.name} has been frozen or sealed.`);
    }
  }

  for (const member of newMembers) register(registry, member);
  exposeMembers(spec, newMembers);
  for (const { name } of planned) {
    const doc = getOwn(docs, name);
    if (spec.docs && doc !== undefined) spec.docs[name] = doc;
  }
  return Object.freeze(Object.fromEntries(planned.map(({ name, value }) => [name, value])));
}

/** Reads `["pear", { fig: 11 }]` or `{ fig: 11 }`. The registry checks the values. */
function readNewMembers(enumName: string, given: unknown): Entry[] {
  const toEntry = (entry: RawEntry): Entry => {
    const [name, value] = entry as [string, Value?];
    if (value !== undefined || entry.length === 1) return { name, value };
    throw TypeError(`${enumName}.${name} is given undefined. Give an integer, or the bare name.`);
  };
  if (isPlainObject(given)) return Object.entries(given).map(toEntry);
  if (!Array.isArray(given)) {
    throw TypeError(
      `Cannot add ${describeInput(given)} to ${enumName}. Pass a list such as ["a", { b: 1 }], or an object such as { b: 1 }.`,
    );
  }
  return readList(given, isPlainObject, (entry, index) => {
    throw TypeError(
      `Cannot add ${describeInput(entry)}, at index ${index}, to ${enumName}. An entry is a name, or an object with one key.`,
    );
  }).map(toEntry);
}
