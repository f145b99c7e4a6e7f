// The lock file's text. Every later release must still read each version; docs/lock.md describes them.
import { dirname, resolve } from "node:path";
import { BASE_NAMES, type BaseName } from "../../model/base.js";
import type { Member } from "../../model/enum.js";
import { decodeValue, encodeValue, toJson } from "../encode.js";
import { groupBy } from "../../modules/collections.js";
import { byCodeUnit, pathFrom } from "../../modules/files/paths.js";
import { FileError } from "../../modules/files/problem.js";
import { markSharedBits } from "./bits.js";

export const LOCK_VERSION = 3;

const MARKS = ["last", "removed"] as const;
const ENUM_FIELDS = [
  "name",
  "file",
  "originalName",
  "originalFile",
  "base",
  "flags",
  "removed",
  "members",
];
const MEMBER_FIELDS = ["name", "value", "aliasOf", "sharedBits", "addedBy", "first", ...MARKS];

export interface Lock {
  version: number;
  enums: LockedEnum[];
}

/** In memory every path is absolute. In the file it counts from the file's folder. */
export interface LockedEnum {
  name: string;
  file: string;
  /** As first recorded, before any rename or move. */
  originalName: string;
  originalFile: string;
  /** Absent from a record that version 1 wrote. */
  base?: BaseName;
  /** Only in an enum of flags: those with one bit, in the order in which a combination names them. */
  flags?: string[];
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

/** Equal for namesakes in one file. */
export function keyOf({ file, name }: LockedEnum): string {
  return `${file}\0${name}`;
}

export function formatLock(enums: LockedEnum[], lockFile: string): string {
  const path = (file: string): string => pathFrom(dirname(lockFile), file);
  const list = (items: string[], indent: string): string =>
    items.length === 0 ? "[]" : `[\n${items.join(",\n")}\n${indent}]`;

  const memberLine = (member: LockedMember): string => {
    const { name, value, aliasOf, sharedBits, addedBy } = member;
    const fields = [
      `"name": ${toJson(name)}`,
      `"value": ${toJson(encodeValue(value)).replace(/^\{(".+?":)(.*)\}$/, "{ $1 $2 }")}`,
      ...(aliasOf === undefined ? [] : [`"aliasOf": ${toJson(aliasOf)}`]),
      ...(sharedBits === undefined ? [] : [`"sharedBits": "0x${sharedBits.toString(16)}"`]),
      ...(addedBy === undefined ? [] : [`"addedBy": ${toJson(path(addedBy))}`]),
      ...MARKS.filter((mark) => member[mark]).map((mark) => `"${mark}": true`),
    ];
    return `        { ${fields.join(", ")} }`;
  };
  const enumLines = (record: LockedEnum): string => {
    const { name, file, originalName, originalFile, base, flags, removed, members } = record;
    const lines = members
      .map((member) => ({ name: member.name, line: memberLine(member) }))
      .sort((a, b) => byCodeUnit(a.name, b.name) || byCodeUnit(a.line, b.line))
      .map(({ line }) => line);
    const fields = [
      `"name": ${toJson(name)}`,
      `"file": ${toJson(path(file))}`,
      ...(originalName === name ? [] : [`"originalName": ${toJson(originalName)}`]),
      ...(originalFile === file ? [] : [`"originalFile": ${toJson(path(originalFile))}`]),
      ...(base ? [`"base": ${toJson(base)}`] : []),
      ...(flags ? [`"flags": [${flags.map((flag) => toJson(flag)).join(", ")}]`] : []),
      ...(removed ? ['"removed": true'] : []),
      `"members": ${list(lines, "      ")}`,
    ];
    return `    {\n      ${fields.join(",\n      ")}\n    }`;
  };

  // A record keeps its place when its enum is renamed or moved, or git would merge the members of
  // one record into another. Namesakes in one file stay together instead: the sort is stable, and
  // their source order is all that tells them apart.
  const sorted = [...groupBy(enums, keyOf).values()]
    .flatMap((namesakes) =>
      namesakes.map((record) => {
        const [name, file] =
          namesakes.length > 1
            ? [record.name, record.file]
            : [record.originalName, record.originalFile];
        return { record, name, file: path(file) };
      }),
    )
    .sort(
      (a, b) =>
        byCodeUnit(a.name, b.name) ||
        byCodeUnit(a.file, b.file) ||
        Number(a.record.removed) - Number(b.record.removed) ||
        byCodeUnit(keyOf(a.record), keyOf(b.record)),
    )
    .map(({ record }) => record);
  return `{\n  "enumxLockVersion": ${LOCK_VERSION},\n  "enums": ${list(sorted.map(enumLines), "  ")}\n}\n`;
}

/** Refuses whatever it does not understand, since an update would lose it. */
export function parseLock(text: string, lockFile: string): Lock {
  function damaged(cause: string): never {
    const message = `The lock file is damaged: ${cause}. Restore it from version control.`;
    throw new FileError(lockFile, message);
  }
  function fields(json: unknown, where: string, allowed: string[]): Record<string, unknown> {
    if (!isObject(json)) damaged(`${where} is not an object`);
    const unknown = Object.keys(json).find((key) => !allowed.includes(key));
    if (unknown !== undefined) damaged(`${where} has the unknown field ${toJson(unknown)}`);
    return json;
  }
  const string = (json: unknown, where: string): string =>
    typeof json === "string" ? json : damaged(`${where} is not a string`);
  const array = (json: unknown, where: string): unknown[] =>
    Array.isArray(json) ? json : damaged(`${where} is not a list`);
  const flag = (json: unknown = false, where: string): boolean =>
    typeof json === "boolean" ? json : damaged(`${where} is neither true nor false`);
  const path = (json: unknown, where: string): string =>
    resolve(dirname(lockFile), string(json, where).replaceAll("\\", "/"));

  const bits = (json: unknown, where: string): bigint =>
    /^0x[\da-f]+$/i.test(string(json, where))
      ? BigInt(json as string)
      : damaged(`${where} is not hexadecimal`);

  function readMember(json: unknown, where: string): ReadMember {
    const member = fields(json, where, MEMBER_FIELDS);
    const optional = <T>(key: string, read: (json: unknown, where: string) => T): T | undefined =>
      member[key] === undefined ? undefined : read(member[key], `${where}.${key}`);
    return {
      name: string(member.name, `${where}.name`),
      value: decodeValue(member.value) ?? damaged(`${where}.value is no member value`),
      aliasOf: optional("aliasOf", string),
      sharedBits: optional("sharedBits", bits),
      addedBy: optional("addedBy", path),
      first: flag(member.first, `${where}.first`),
      last: flag(member.last, `${where}.last`),
      removed: flag(member.removed, `${where}.removed`),
    };
  }
  function readEnum(json: unknown, where: string): LockedEnum {
    const record = fields(json, where, ENUM_FIELDS);
    const name = string(record.name, `${where}.name`);
    const read = array(record.members, `${where}.members`).map((member, index) =>
      readMember(member, `${where}.members[${index}]`),
    );
    const removed = flag(record.removed, `${where}.removed`);
    const base = BASE_NAMES.find((allowed) => allowed === record.base);
    if (base !== record.base) damaged(`${where}.base is no base type`);
    const flags =
      record.flags === undefined
        ? undefined
        : array(record.flags, `${where}.flags`).map((json, index) =>
            string(json, `${where}.flags[${index}]`),
          );
    const aliased = withAliases(read, version === LOCK_VERSION, base !== undefined);
    const members = flags ? markSharedBits(aliased, base) : aliased;
    const file = path(record.file, `${where}.file`);
    const originalName = string(record.originalName ?? name, `${where}.originalName`);
    const originalFile = path(record.originalFile ?? record.file, `${where}.originalFile`);
    return { name, file, originalName, originalFile, base, flags, removed, members };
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
  const { enums } = fields(json, "it", ["enumxLockVersion", "enums"]);
  const records = array(enums, "enums").map((record, index) => readEnum(record, `enums[${index}]`));
  return { version, enums: records };
}

/** Gives the lines of versions 1 and 2 their `aliasOf`. A merge may bring them into a later file. */
function withAliases(members: ReadMember[], isLatest: boolean, hasBase: boolean): LockedMember[] {
  return [...groupBy(members, ({ value }) => value).values()].flatMap((group) => {
    // Version 2 always marked a value in use, so there several names with no mark come of a merge.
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
