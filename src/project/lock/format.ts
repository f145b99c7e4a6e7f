// The lock file's text. Every later release must still read each version; docs/lock.md describes them.
import { createHash } from "node:crypto";
import { dirname, resolve } from "node:path";
import { BASE_NAMES, type BaseName } from "../../model/base.js";
import type { Member, Value } from "../../model/enum.js";
import { decodeValue, encodeValue, toJson } from "../encode.js";
import { groupBy } from "../../modules/collections.js";
import { byCodeUnit, pathFrom } from "../../modules/files/paths.js";
import { FileError } from "../../modules/files/problem.js";
import { markSharedBits } from "./bits.js";

export const LOCK_VERSION = 3;

const ENUM_FIELDS = [
  "id",
  "name",
  "file",
  "order",
  "base",
  "flags",
  "earlierFlags",
  "removed",
  "members",
  "end",
];
const MEMBER_FIELDS = [
  "of",
  "name",
  "value",
  "aliasOf",
  "sharedBits",
  "addedBy",
  "first",
  "last",
  "removed",
];

export interface Lock {
  version: number;
  /** Enums of one name in one file are in the order of the source. */
  enums: LockedEnum[];
}

/** In memory every path is absolute. In the file it counts from the file's folder. */
export interface LockedEnum {
  /** Stays when the enum is renamed or moved. A new record has none until it is written. */
  id?: string;
  name: string;
  file: string;
  /** Absent from a record that version 1 wrote. */
  base?: BaseName;
  /**
   * Empty but for flags: the names of those with one bit, in the order in which a combination names
   * them. The latest order comes first, and the others hold the places of flags that were removed.
   */
  flagOrders: string[][];
  removed: boolean;
  members: LockedMember[];
}

export interface LockedMember extends Member {
  /** The file that adds it to a block enum, if that is not the enum's own. */
  addedBy?: string;
  /**
   * The name that `nameOf` gives for its value, if that is another. This tells an alias from a
   * name that a merge brought. Version 1 did not record it, so there all names of a value have one.
   */
  aliasOf?: string;
  /** Of a flag with several bits, those that a smaller member has too. */
  sharedBits?: bigint;
  /** Of several names for one value of a declaration, the one that `E[value]` gives. */
  last?: boolean;
  /** Its name and value stay reserved. One name may have been removed with several values. */
  removed: boolean;
}

/** Version 2 marked the first name of a value, and not its aliases. */
type ReadMember = LockedMember & { first: boolean };

/**
 * Git merges by lines. Every line of a record has its id, and records are sorted by that, so git
 * cannot take the line of one record for that of another, nor merge a member into the wrong enum.
 */
export function formatLock(enums: LockedEnum[], lockFile: string): string {
  const path = (file: string): string => pathFrom(dirname(lockFile), file);
  const records = withIds(enums, lockFile);
  const namesakes = groupBy(
    records.filter(({ removed }) => !removed),
    keyOf,
  );

  const memberLine = (member: LockedMember, id: string): string => {
    const { name, value, aliasOf, sharedBits, addedBy } = member;
    const fields = formatFields({
      of: id,
      name,
      value: encodeValue(value),
      aliasOf,
      sharedBits: sharedBits === undefined ? undefined : `0x${sharedBits.toString(16)}`,
      addedBy: addedBy && path(addedBy),
      last: member.last,
      removed: member.removed,
    });
    return `      { ${fields} }`;
  };
  const enumLines = (record: IdentifiedEnum): string => {
    const { id, name, file, base, flagOrders, removed, members } = record;
    const [flags, ...earlier] = flagOrders;
    const earlierFlags = earlier.length > 0 && earlier;
    const index = namesakes.get(keyOf(record))?.indexOf(record) ?? -1;
    const order = index > 0 && index + 1;
    const fields = formatFields({
      id,
      name,
      file: path(file),
      order,
      base,
      flags,
      earlierFlags,
      removed,
    });
    const lines = members
      .map((member) => ({ name: member.name, line: memberLine(member, id) }))
      .sort((a, b) => byCodeUnit(a.name, b.name) || byCodeUnit(a.line, b.line))
      .map(({ line }) => line);
    return `    { ${fields}, "members": ${formatList(lines, "    ")}, "end": ${toJson(id)} }`;
  };

  const sorted = records.toSorted((a, b) => byCodeUnit(a.id, b.id));
  return `{\n  "enumxLockVersion": ${LOCK_VERSION},\n  "enums": ${formatList(sorted.map(enumLines), "  ")}\n}\n`;
}

/** On one line, and without those that are undefined or false. */
function formatFields(fields: object): string {
  const format = (json: unknown): string => {
    if (Array.isArray(json)) return `[${json.map(format).join(", ")}]`;
    return isObject(json) ? `{ ${formatFields(json)} }` : toJson(json);
  };
  return Object.entries(fields)
    .filter(([, json]) => json !== undefined && json !== false)
    .map(([key, json]) => `"${key}": ${format(json)}`)
    .join(", ");
}

function formatList(items: string[], indent: string): string {
  return `[\n${items.join(",\n")}${items.length > 0 ? "\n" : ""}${indent}]`;
}

type IdentifiedEnum = LockedEnum & { id: string };

/** Two branches that add the same enum give it the same id, so git sees that they conflict. */
function withIds(records: LockedEnum[], lockFile: string): IdentifiedEnum[] {
  const owners = new Map(records.toReversed().map((record) => [record.id, record]));
  return records.map((record) => {
    if (record.id !== undefined && owners.get(record.id) === record)
      return { ...record, id: record.id };
    const hash = createHash("sha256").update(pathFrom(dirname(lockFile), record.file));
    const stem = `${record.name}-${hash.digest("hex").slice(0, 6)}`;
    let id = stem;
    for (let n = 2; owners.has(id); n++) id = `${stem}-${n}`;
    owners.set(id, record);
    return { ...record, id };
  });
}

/** Equal for enums of one name in one file. Some tools decompose accents when they save a file. */
export function keyOf({ file, name }: Pick<LockedEnum, "file" | "name">): string {
  return `${file}\0${name.normalize()}`;
}

/** Refuses whatever it does not understand, since an update would lose it. */
export function parseLock(text: string, lockFile: string): Lock {
  function damaged(cause: string): never {
    const message = `The lock file is damaged: ${cause}. Restore it from version control.`;
    throw new FileError(lockFile, message);
  }
  const string: Reader<string> = (json, where) =>
    typeof json === "string" ? json : damaged(`${where} is not a string`);
  const count: Reader<number> = (json, where) =>
    Number.isInteger(json) ? (json as number) : damaged(`${where} is not an integer`);
  const flag: Reader<boolean> = (json, where) =>
    typeof json === "boolean" ? json : damaged(`${where} is neither true nor false`);
  const path: Reader<string> = (json, where) =>
    resolve(dirname(lockFile), string(json, where).replaceAll("\\", "/"));
  const value: Reader<Value> = (json, where) =>
    decodeValue(json) ?? damaged(`${where} is no member value`);
  const baseName: Reader<BaseName> = (json, where) =>
    BASE_NAMES.find((name) => name === json) ?? damaged(`${where} is no base type`);
  const bits: Reader<bigint> = (json, where) =>
    /^0x[\da-f]+$/i.test(string(json, where))
      ? BigInt(json as string)
      : damaged(`${where} is not hexadecimal`);
  const listOf =
    <T>(read: Reader<T>): Reader<T[]> =>
    (json, where) =>
      Array.isArray(json)
        ? json.map((item, index) => read(item, `${where}[${index}]`))
        : damaged(`${where} is not a list`);

  function fieldsOf(json: unknown, where: string, allowed: string[]): Record<string, unknown> {
    if (!isObject(json)) damaged(`${where} is not an object`);
    const unknown = Object.keys(json).find((key) => !allowed.includes(key));
    if (unknown !== undefined) damaged(`${where} has the unknown field ${toJson(unknown)}`);
    return json;
  }

  function readMember(json: unknown, where: string, id: string | undefined): ReadMember {
    const member = fieldsOf(json, where, MEMBER_FIELDS);
    if ((member.of ?? id) !== id) damaged(`${where} belongs to ${toJson(member.of)}`);
    return {
      name: string(member.name, `${where}.name`),
      value: value(member.value, `${where}.value`),
      aliasOf: optional(string, member.aliasOf, `${where}.aliasOf`),
      sharedBits: optional(bits, member.sharedBits, `${where}.sharedBits`),
      addedBy: optional(path, member.addedBy, `${where}.addedBy`),
      first: optional(flag, member.first, `${where}.first`) ?? false,
      last: optional(flag, member.last, `${where}.last`),
      removed: optional(flag, member.removed, `${where}.removed`) ?? false,
    };
  }

  function readEnum(json: unknown, where: string): LockedEnum & { order: number } {
    const record = fieldsOf(json, where, ENUM_FIELDS);
    const id = optional(string, record.id, `${where}.id`);
    const base = optional(baseName, record.base, `${where}.base`);
    const flags = optional(listOf(string), record.flags, `${where}.flags`);
    const earlier = optional(listOf(listOf(string)), record.earlierFlags, `${where}.earlierFlags`);
    const read = listOf((json, where) => readMember(json, where, id))(
      record.members,
      `${where}.members`,
    );
    // One side of a conflict may have older records under the other side's version.
    const members = withAliases(read, id !== undefined, base !== undefined);
    return {
      id,
      name: string(record.name, `${where}.name`),
      file: path(record.file, `${where}.file`),
      order: optional(count, record.order, `${where}.order`) ?? 1,
      base,
      flagOrders: [...(flags ? [flags] : []), ...(earlier ?? [])],
      removed: optional(flag, record.removed, `${where}.removed`) ?? false,
      members: flags ? markSharedBits(members, base) : members,
    };
  }

  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    damaged(text.trim() ? `it is not JSON (${(error as Error).message})` : "it is empty");
  }

  const version = isObject(json) ? json.enumxLockVersion : undefined;
  if (version === undefined) {
    throw new FileError(lockFile, "This is no enumx lock file. Give --lock another path.");
  }
  if (typeof version === "number" && version > LOCK_VERSION) {
    const message = `The lock file has format version ${version}, and this enumx reads up to version ${LOCK_VERSION}. Upgrade enumx.`;
    throw new FileError(lockFile, message);
  }
  if (version !== 1 && version !== 2 && version !== LOCK_VERSION)
    damaged(`${toJson(version)} is no format version`);
  const { enums } = fieldsOf(json, "it", ["enumxLockVersion", "enums"]);
  const records = listOf(readEnum)(enums, "enums").sort(
    (a, b) => byCodeUnit(keyOf(a), keyOf(b)) || a.order - b.order,
  );
  return { version, enums: withIds(records, lockFile) };
}

/** Checks a piece of the file. `where` is its path in the JSON, for the error. */
type Reader<T> = (json: unknown, where: string) => T;

function optional<T>(read: Reader<T>, json: unknown, where: string): T | undefined {
  return json === undefined ? undefined : read(json, where);
}

/** Gives members of versions 1 and 2 their `aliasOf`. A merge may bring them into a later file. */
function withAliases(members: ReadMember[], isLatest: boolean, hasBase: boolean): LockedMember[] {
  return [...groupBy(members, ({ value }) => value).values()].flatMap((group) => {
    // Version 2, which records a base, marked the first of the names of a value in use. If none is
    // marked, a merge brought them together, and they are no aliases.
    const isMerged = isLatest || (hasBase && group.some(({ removed }) => !removed));
    const unordered = isMerged || group.length === 1 ? undefined : group[0];
    const aliasOf = (group.find(({ first }) => first) ?? unordered)?.name;
    return group.map(({ first, ...member }) =>
      first ? member : { ...member, aliasOf: member.aliasOf ?? aliasOf },
    );
  });
}

function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}
