import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { isWithin } from "../files/paths.js";
import { manifestIn } from "./manifest.js";

const INSTALLED_PACKAGE = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
const FIELDS = ["dependencies", "peerDependencies", "optionalDependencies"];
const OWN_CODE = join(__dirname, "../../..");

const answers = new Map<string, boolean>();

/**
 * False for a file of enumx itself, or of an installed package that was not built with enumx and
 * depends on none that was.
 */
export function mayLeadToEnumx(file: string): boolean {
  const folder = INSTALLED_PACKAGE.exec(file)?.[0];
  if (folder === undefined) return !isWithin(join(file), OWN_CODE);
  return answers.get(folder) ?? search(folder);
}

function search(start: string): boolean {
  const reached = new Set([start]);
  for (const folder of reached) {
    if (answers.get(folder) === false) continue;
    const manifest = manifestIn(folder) ?? {};
    const names = FIELDS.flatMap((field) => Object.keys(manifest[field] ?? {}));
    if (manifest.name === "enumx") continue;
    if ([...names, ...Object.keys(manifest.devDependencies ?? {})].includes("enumx")) {
      answers.set(start, true);
      return true;
    }
    const places = createRequire(folder + sep).resolve.paths("any") ?? [];
    for (const name of names) {
      if (name.startsWith("@types/")) continue;
      const path = places
        .map((place) => place + sep + name)
        .find((path) => reached.has(path) || existsSync(path));
      if (path && !reached.has(path)) reached.add(realpathSync.native(path));
    }
  }
  for (const folder of reached) answers.set(folder, false);
  return false;
}
