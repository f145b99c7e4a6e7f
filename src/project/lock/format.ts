// The lock file's text. Every later release must still read version 1; docs/cli.md describes it.
import { dirname, resolve } from "node:path";
import type { Member } from "../../model/enum.js";
import { decodeValue, encodeValue, toJson } from "../json.js";
import { byCodeUnit, pathFrom } from "../../modules/files/paths.js";
import { FileError } from "../../modules/files/problem.js";

const VERSION = 1;

/** In memory every path is absolute. In the file it counts from the file's folder. */
export interface LockedEnum {
  name: string;
  file: string;
  removed: boolean;
  members: LockedMember[];
}

export interface LockedMember extends Member {
  /** The file that adds it to a block enum, if that is not the enum's own. */
  addedBy?: string;
  /** Its name and value stay reserved. One name may have been retired with several values. */
  removed: boolean;
}

export function formatLock(enums: LockedEnum[], lockFile: string): string {
  const path = (file: string): string => pathFrom(dirname(lockFile), file);
  const list = (items: string[], indent: string): string =>
    items.length === 0 ? "[]" : `[\n${items.join(",\n")}\n${indent}]`;

  const memberLine = ({ name, value, addedBy, removed }: LockedMember): string => {
    const fields = [
      `"name": ${toJson(name)}`,
      `"value": ${toJson(encodeValue(value)).replace(/^\{(".+?":)(.*)\}$/, "{ $1 $2 }")}`,
      ...(addedBy === undefined ? [] : [`"addedBy": ${toJson(path(addedBy))}`]),
      ...(removed ? ['"removed": true'] : []),
    ];
    return `        { ${fields.join(", ")} }`;
  };
  const enumLines = ({ name, file, removed, members }: LockedEnum): string => {
    const lines = members
      .map((member) => ({ name: member.name, line: memberLine(member) }))
      .sort((a, b) => byCodeUnit(a.name, b.name) || byCodeUnit(a.line, b.line))
      .map(({ line }) => line);
    const fields = [
      `"name": ${toJson(name)}`,
      `"file": ${toJson(path(file))}`,
      ...(removed ? ['"removed": true'] : []),
      `"members": ${list(lines, "      ")}`,
    ];
    return `    {\n      ${fields.join(",\n      ")}\n    }`;
  };

  // The sort is stable, so namesakes in one file keep their source order, which tells them apart.
  const sorted = enums.toSorted(
    (a, b) =>
      byCodeUnit(a.name, b.name) ||
      byCodeUnit(path(a.file), path(b.file)) ||
      Number(a.removed) - Number(b.removed),
  );
  return `{\n  "enumxLockVersion": ${VERSION},\n  "enums": ${list(sorted.map(enumLines), "  ")}\n}\n`;
}

/** Refuses whatever it does not understand, since an update would lose it. */
export function parseLock(text: string, lockFile: string): LockedEnum[] {
  function damaged(cause: string): never {
    const message = `The lock file is damaged: ${cause}. Restore it from version control.`;
    throw new FileError(lockFile, message);
  }
  function fields(json: unknown, where: string, known: string[]): Record<string, unknown> {
    if (!isObject(json)) damaged(`${where} is not an object`);
    const unknown = Object.keys(json).find((key) => !known.includes(key));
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
    const member = fields(json, where, ["name", "value", "addedBy", "removed"]);
    return {
      name: string(member.name, `${where}.name`),
      value: decodeValue(member.value) ?? damaged(`${where}.value is no member value`),
      addedBy: member.addedBy === undefined ? undefined : path(member.addedBy, `${where}.addedBy`),
      removed: flag(member.removed, `${where}.removed`),
    };
  }
  function readEnum(json: unknown, where: string): LockedEnum {
    const record = fields(json, where, ["name", "file", "removed", "members"]);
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
    return { name, file: path(record.file, `${where}.file`), removed, members };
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
  if (typeof version === "number" && version > VERSION) {
    const message = `The lock file has format version ${version}, and this enumx reads version ${VERSION}. Upgrade enumx.`;
    throw new FileError(lockFile, message);
  }
  if (version !== VERSION) damaged(`${toJson(version)} is no format version`);
  const { enums } = fields(json, "it", ["enumxLockVersion", "enums"]);
  return array(enums, "enums").map((record, index) => readEnum(record, `enums[${index}]`));
}

function isObject(json: unknown): json is Record<string, unknown> {
  return typeof json === "object" && json !== null && !Array.isArray(json);
}
