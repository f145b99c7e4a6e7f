// The lock file's text. Every later release must still read each version; docs/cli.md describes them.
import { dirname, resolve } from "node:path";
import { BASE_NAMES, type BaseName } from "../../model/base.js";
import type { Member } from "../../model/enum.js";
import { decodeValue, encodeValue, toJson } from "../encode.js";
import { byCodeUnit, pathFrom } from "../../modules/files/paths.js";
import { FileError } from "../../modules/files/problem.js";

export const LOCK_VERSION = 2;

const MARKS = ["first", "last", "removed"] as const;

export interface Lock {
  version: number;
  enums: LockedEnum[];
}

/** In memory every path is absolute. In the file it counts from the file's folder. */
export interface LockedEnum {
  name: string;
  file: string;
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
  /** Of several names for one value, the one that `nameOf` gives. */
  first?: boolean;
  /** Of several names for one value of a declaration, the one that `E[value]` gives. */
  last?: boolean;
  /** Its name and value stay reserved. One name may have been removed with several values. */
  removed: boolean;
}

export function formatLock(enums: LockedEnum[], lockFile: string): string {
  const path = (file: string): string => pathFrom(dirname(lockFile), file);
  const list = (items: string[], indent: string): string =>
    items.length === 0 ? "[]" : `[\n${items.join(",\n")}\n${indent}]`;

  const memberLine = (member: LockedMember): string => {
    const { name, value, addedBy } = member;
    const fields = [
      `"name": ${toJson(name)}`,
      `"value": ${toJson(encodeValue(value)).replace(/^\{(".+?":)(.*)\}$/, "{ $1 $2 }")}`,
      ...(addedBy === undefined ? [] : [`"addedBy": ${toJson(path(addedBy))}`]),
      ...MARKS.filter((mark) => member[mark]).map((mark) => `"${mark}": true`),
    ];
    return `        { ${fields.join(", ")} }`;
  };
  const enumLines = ({ name, file, base, flags, removed, members }: LockedEnum): string => {
    const lines = members
      .map((member) => ({ name: member.name, line: memberLine(member) }))
      .sort((a, b) => byCodeUnit(a.name, b.name) || byCodeUnit(a.line, b.line))
      .map(({ line }) => line);
    const fields = [
      `"name": ${toJson(name)}`,
      `"file": ${toJson(path(file))}`,
      ...(base ? [`"base": ${toJson(base)}`] : []),
      ...(flags ? [`"flags": [${flags.map((flag) => toJson(flag)).join(", ")}]`] : []),
      ...(removed ? ['"removed": true'] : []),
      `"members": ${list(lines, "      ")}`,
    ];
    return `    {\n      ${fields.join(",\n      ")}\n    }`;
  };

  // The sort is stable, so enums with one name in one file keep their source order,
  // which is all that tells them apart.
  const sorted = enums.toSorted(
    (a, b) =>
      byCodeUnit(a.name, b.name) ||
      byCodeUnit(path(a.file), path(b.file)) ||
      Number(a.removed) - Number(b.removed),
  );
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

  function readMember(json: unknown, where: string): LockedMember {
    const member = fields(json, where, ["name", "value", "addedBy", ...MARKS]);
    return {
      name: string(member.name, `${where}.name`),
      value: decodeValue(member.value) ?? damaged(`${where}.value is no member value`),
      addedBy: member.addedBy === undefined ? undefined : path(member.addedBy, `${where}.addedBy`),
      first: flag(member.first, `${where}.first`),
      last: flag(member.last, `${where}.last`),
      removed: flag(member.removed, `${where}.removed`),
    };
  }
  function readEnum(json: unknown, where: string): LockedEnum {
    const record = fields(json, where, ["name", "file", "base", "flags", "removed", "members"]);
    const name = string(record.name, `${where}.name`);
    const members = array(record.members, `${where}.members`).map((member, index) =>
      readMember(member, `${where}.members[${index}]`),
    );
    const live = new Set<string>();
    for (const member of members.filter(({ removed }) => !removed)) {
      if (live.has(member.name)) damaged(`${name} has the member ${toJson(member.name)} twice`);
      live.add(member.name);
    }
    const removed = flag(record.removed, `${where}.removed`);
    const base = BASE_NAMES.find((allowed) => allowed === record.base);
    if (base !== record.base) damaged(`${where}.base is no base type`);
    const flags =
      record.flags === undefined
        ? undefined
        : array(record.flags, `${where}.flags`).map((json, index) =>
            string(json, `${where}.flags[${index}]`),
          );
    return { name, file: path(record.file, `${where}.file`), base, flags, removed, members };
  }

  const conflict = text.split("\n").findIndex((line) => line.startsWith("<<<<<<<"));
  if (conflict >= 0) {
    const message = "The lock file has a merge conflict. Keep the members of both sides.";
    throw new FileError(lockFile, message, { line: conflict + 1, column: 1 });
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
  if (version !== 1 && version !== LOCK_VERSION) damaged(`${toJson(version)} is no format version`);
  const { enums } = fields(json, "it", ["enumxLockVersion", "enums"]);
  const records = array(enums, "enums").map((record, index) => readEnum(record, `enums[${index}]`));
  return { version, enums: records };
}

function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}
