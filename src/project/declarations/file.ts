// The one declaration file that tells TypeScript of the exports that the macros generate.
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { toJson } from "../encode.js";
import { byCodeUnit, isWithin, pathFrom } from "../../modules/files/paths.js";
import { FileError } from "../../modules/files/problem.js";
import { generatedExportsOf } from "../../expand/module-info.js";
import type { Project } from "../sources/project.js";
import { readText } from "../../modules/files/text.js";
import { sectionFor } from "./section.js";

const SIGNATURE = "// Written by `enumx types`. Changes made here are lost.";

// The file has @ts-nocheck since a tsconfig.json may exclude some of the modules that it names.
const HEAD = `${SIGNATURE}\n/* eslint-disable */\n// @ts-nocheck\nexport {};\n`;

const SECTION = /\n\/\/ From ("(?:[^"\\\n]|\\["\\bfnrt]|\\u[\da-f]{4})*")\n/;

export function isWrittenByEnumx(content: Buffer): boolean {
  return content.subarray(0, 2 * SIGNATURE.length).includes(SIGNATURE);
}

/** Its text with LF line ends, or undefined if there is none. Throws if enumx did not write it. */
export function readDeclarationFile(file: string): string | undefined {
  if (!existsSync(file)) return undefined;
  const text = readText(file).replace(/\r\n?/g, "\n");
  if (text.startsWith(SIGNATURE)) return text;
  const message =
    "enumx did not write this file, so it is left alone. Give the types another path.";
  throw new FileError(file, message);
}

/** A module with errors keeps the section that it has in `previous`: it may be in mid-edit. */
export function declarationFileFor(project: Project, file: string, previous = ""): string {
  const folder = dirname(file);
  const hasFailed = (source: string): boolean =>
    project.problems.some((problem) => isWithin(source, problem.file));

  const sections = new Map<string, string>();
  const parts = previous.split(SECTION);
  for (let index = 1; index < parts.length; index += 2) {
    const path = JSON.parse(parts[index] as string) as string;
    if (hasFailed(resolve(folder, path))) sections.set(path, parts[index + 1] as string);
  }
  for (const { file: source, info, component } of project.modules) {
    // TypeScript does not read a component as a module, so it cannot augment one.
    if (component) continue;
    const path = pathFrom(folder, source);
    if (generatedExportsOf(info).length > 0 && !sections.has(path))
      sections.set(path, sectionFor(path, info));
  }

  const sorted = [...sections].sort(([a], [b]) => byCodeUnit(a, b));
  return HEAD + sorted.map(([path, text]) => `\n// From ${toJson(path)}\n${text}`).join("");
}
