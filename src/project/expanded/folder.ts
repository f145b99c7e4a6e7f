// An output folder, which may hold other files too. A record in it tells which are enumx's own.
import { createHash } from "node:crypto";
import { chmodSync, existsSync, lstatSync, readdirSync, rmdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { canonicalPath, isWithin, pathFrom } from "../../modules/files/paths.js";
import {
  FileError,
  onFile,
  problemAt,
  problemOf,
  type Problem,
} from "../../modules/files/problem.js";
import { readBytes, readText, writeText } from "../../modules/files/text.js";

export const RECORD_NAME = ".enumx-outputs.json";

export interface OutputFile {
  content: Buffer;
  mode?: number;
}

export interface Changes {
  written: number;
  removed: number;
  problems: Problem[];
}

/** By absolute path. A file is enumx's only while it has the content that enumx gave it. */
type Entry = [file: string, hash: string];

/** Writes `outputs`, and removes earlier ones. An output that is undefined stays as it is. */
export function updateFolder(
  folder: string,
  outputs: Map<string, OutputFile | undefined>,
): Changes {
  const recorded = readRecord(folder);
  const own = new Map(recorded.filter(([file, hash]) => hashOnDisk(file) === hash));
  const edited = new Map(recorded.filter(([file]) => !own.has(file) && hashOnDisk(file)));
  const changed = [...outputs].flatMap(([file, output]) => {
    if (!output) return [];
    const hash = hashOf(output.content);
    return hash === own.get(file) && runsAlike(file, output.mode) ? [] : { file, hash, ...output };
  });
  const changes: Changes = { written: 0, removed: 0, problems: [] };

  // First, since a new file may take the place of an old folder.
  for (const file of own.keys()) {
    if (outputs.has(file)) continue;
    onFile("remove", file, () => removeWithEmptyFolders(file, folder));
    own.delete(file);
    changes.removed++;
  }
  // An edited output stays in the record while it has a source, since the edit may be undone.
  for (const file of edited.keys()) {
    if (outputs.has(file)) continue;
    const message =
      "The source of this file is gone, but it has changed since enumx wrote it, so it stays. Delete it unless you need it.";
    changes.problems.push(problemAt("warning", file, {}, message));
    edited.delete(file);
  }
  const writable = changed.filter(({ file }) => {
    if (own.has(file) || isFree(file)) return true;
    const message =
      "enumx did not write this file, or it has changed since, so it is left alone. Delete it, or give --out-dir another folder.";
    changes.problems.push(new FileError(file, message).problem);
    return false;
  });
  // The record goes ahead of the files, so a run that is cut short leaves none that is unknown.
  writeRecord(folder, [
    ...own,
    ...edited,
    ...writable.map(({ file, hash }): Entry => [file, hash]),
  ]);
  for (const { file, hash, content, mode } of writable) {
    try {
      writeText(file, content);
      own.set(file, hash);
      changes.written++;
      if (mode !== undefined) onFile("write", file, () => chmodSync(file, mode));
    } catch (error) {
      changes.problems.push(problemOf(error));
    }
  }
  writeRecord(folder, [...own, ...edited]);
  return changes;
}

function hashOf(content: Buffer): string {
  return createHash("sha256").update(content).digest("hex");
}

/** Undefined unless it is an ordinary file, to which no link leads. */
function hashOnDisk(file: string): string | undefined {
  const isPlain = existsSync(file) && canonicalPath(file) === file && lstatSync(file).isFile();
  return isPlain ? hashOf(readBytes(file)) : undefined;
}

/** Whether the file is executable just where `mode` is. */
function runsAlike(file: string, mode: number | undefined): boolean {
  return mode === undefined || ((lstatSync(file).mode ^ mode) & 0o111) === 0;
}

/** Whether nothing is there, not even a broken link, and no link leads out of the folder. */
function isFree(file: string): boolean {
  try {
    return canonicalPath(file) === file && !lstatSync(file, { throwIfNoEntry: false });
  } catch {
    return false;
  }
}

function removeWithEmptyFolders(file: string, root: string): void {
  rmSync(file);
  for (let up = dirname(file); up !== root && readdirSync(up).length === 0; up = dirname(up)) {
    rmdirSync(up);
  }
}

function readRecord(folder: string): Entry[] {
  const record = join(folder, RECORD_NAME);
  if (!existsSync(record)) return [];
  const text = readText(record);
  try {
    const { enumxOutputsVersion, files } = JSON.parse(text) as Record<string, unknown>;
    const entries = (files as Entry[]).map(([path, hash]): Entry => [join(folder, path), hash]);
    const isValid = ([file, hash]: Entry): boolean =>
      isWithin(file, folder) && typeof hash === "string";
    if (enumxOutputsVersion === 1 && entries.every(isValid)) return entries;
  } catch {
    // Reported below, as any other damage is.
  }
  const message = "This record is damaged, or from a newer enumx. Give --out-dir an empty folder.";
  throw new FileError(record, message);
}

function writeRecord(folder: string, entries: Entry[]): void {
  const record = join(folder, RECORD_NAME);
  const files = entries.map(([file, hash]) => [pathFrom(folder, file), hash]);
  const text = `${JSON.stringify({ enumxOutputsVersion: 1, files })}\n`;
  if (!existsSync(record) || readText(record) !== text) writeText(record, text);
}
