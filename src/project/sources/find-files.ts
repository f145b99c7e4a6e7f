// Finds the source files under the given paths, leaving out node_modules and what git ignores.
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import {
  COMPONENT_FILE,
  byCodeUnit,
  canonicalPath,
  DECLARATION_FILE,
  foldersUpFrom,
  SCRIPT_FILE,
} from "../../modules/files/paths.js";
import { onFile, problemOf, type Problem } from "../../modules/files/problem.js";
import { readDecoded } from "../../modules/files/text.js";

/** `next dev` writes to .next all the time, and each write would wake a watcher. */
const NEVER_ENTERED = ["node_modules", ".git", ".next"];
const OPTIONS = { ignoreCase: false, allowRelativePaths: true };

export interface FoundFiles {
  /** The paths as given, made canonical. */
  roots: string[];
  files: string[];
  /** Each folder that was searched. */
  folders: string[];
  problems: Problem[];
}

/** The patterns of one ignore file, and the folder that they count from. */
interface IgnoreRules {
  folder: string;
  patterns: Ignore;
}

/**
 * A path that is named is always read, even if git ignores it. `asOnDisk` gives the tree that a
 * compiler sees: git has no say, and a link stands for its file or folder, under its own name.
 */
export function findFiles(
  paths: readonly string[],
  isWanted = isSourceFile,
  { asOnDisk = false } = {},
): FoundFiles {
  const roots = (paths.length > 0 ? paths : ["."]).map(canonicalPath);
  const files = new Set<string>();
  const folders = new Set<string>();
  const problems: Problem[] = [];

  function attempt(work: () => void): void {
    try {
      work();
    } catch (error) {
      problems.push(problemOf(error));
    }
  }

  function search(folder: string, outer: IgnoreRules[]): void {
    if (folders.has(folder)) return;
    folders.add(folder);
    const entries = onFile("read", folder, () => readdirSync(folder, { withFileTypes: true }));
    const rules = outer.map((rule) => withExceptionFor(folder, rule));
    if (!asOnDisk && entries.some(({ name }) => name === ".gitignore"))
      rules.unshift(...rulesIn(folder));

    for (const entry of entries) {
      const path = join(folder, entry.name);
      if (entry.isDirectory() || (asOnDisk && entry.isSymbolicLink() && leadsToNewFolder(path))) {
        if (NEVER_ENTERED.includes(entry.name) || isIgnored(path + sep, rules)) continue;
        attempt(() => search(path, rules));
      } else if (isWanted(entry.name) && !isIgnored(path, rules)) {
        if (entry.isFile()) files.add(path);
        else if (isFile(path)) files.add(asOnDisk ? path : canonicalPath(path));
      }
    }
  }

  for (const root of roots) {
    attempt(() => {
      if (onFile("read", root, () => statSync(root)).isDirectory())
        search(root, asOnDisk ? [] : rulesAbove(root));
      else files.add(root);
    });
  }
  return { roots, files: [...files].sort(byCodeUnit), folders: [...folders], problems };
}

export function isSourceFile(path: string): boolean {
  return (SCRIPT_FILE.test(path) || COMPONENT_FILE.test(path)) && !DECLARATION_FILE.test(path);
}

/** Follows links; one that leads nowhere, such as an editor's lock, is no file. */
export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile();
}

/** False for a link back to a folder above it, which would be searched without end. */
function leadsToNewFolder(link: string): boolean {
  if (!existsSync(link) || !statSync(link).isDirectory()) return false;
  return !foldersUpFrom(dirname(link)).map(canonicalPath).includes(canonicalPath(link));
}

/** The rules are innermost first, and the first that matches decides. */
function isIgnored(path: string, rules: IgnoreRules[]): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(relativeTo(folder, path));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/**
 * Adds an exception for `folder` to rules that ignore it. It is searched all the same, because the
 * user named it or an inner ignore file allows it, and these rules would hide all that it holds.
 */
function withExceptionFor(folder: string, rules: IgnoreRules): IgnoreRules {
  if (!isIgnored(folder + sep, [rules])) return rules;
  const parts = relativeTo(rules.folder, folder)
    .replace(/[\\*?[]/g, "\\$&")
    .split("/");
  const exceptions = parts.map((_, index) => `!/${parts.slice(0, index + 1).join("/")}/`);
  return { ...rules, patterns: ignore(OPTIONS).add(rules.patterns).add(exceptions) };
}

/** As `path.relative`, but quicker, and it keeps the trailing separator that marks a folder. */
function relativeTo(folder: string, path: string): string {
  return path.slice(folder.length + Number(!folder.endsWith(sep))).replaceAll(sep, "/");
}

function rulesAbove(folder: string): IgnoreRules[] {
  const folders = foldersUpFrom(folder);
  const repository = folders.find((candidate) => existsSync(join(candidate, ".git")));
  if (repository === undefined) return [];
  return [
    ...folders.slice(0, folders.indexOf(repository)).flatMap((inner) => rulesIn(dirname(inner))),
    ...rulesIn(repository, ".git/info/exclude"),
  ];
}

function rulesIn(folder: string, name = ".gitignore"): IgnoreRules[] {
  const file = join(folder, name);
  if (!isFile(file)) return [];
  return [{ folder, patterns: ignore(OPTIONS).add(readDecoded(file).text) }];
}
