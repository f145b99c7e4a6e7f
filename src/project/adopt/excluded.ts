// The files that adoption leaves whole: those that the user excludes, and generated ones.
import { existsSync } from "node:fs";
import type * as Tinyglobby from "tinyglobby";
import { canonicalPath, isWithin, pathFrom } from "../../modules/files/paths.js";
import type { Module } from "../../modules/module.js";

const GENERATED_COMMENT =
  /@generated|DO NOT (EDIT|MODIFY)|\b[Tt]his (file|code) (is|was|has been) (auto-?|automatically )?generated|^\W*(Code generated|Generated (by|from|using)|[Aa]uto-?generated)/m;
const OPENING_COMMENTS = /^(?:\s|#!.*|\/\/.*|\/\*[^]*?\*\/)*/;
/** As in `__generated__/`, `generated-types.ts`, `apiGenerated.ts`, `routes.gen.ts` and `user_pb.ts`. */
const GENERATED_PATH =
  /(?<![a-zA-Z])([aA]uto)?generated(?![a-z])|Generated(?![a-z])|(^|\/)gen\/|[._](gen|pb)\.\w+$/;

/**
 * Those of `files` that `glob` matches, or undefined if nothing on disk does. It counts from the
 * current folder, and without a slash from any below that.
 */
export function filesMatching(glob: string, files: string[]): string[] | undefined {
  const { globSync } = require("tinyglobby") as typeof Tinyglobby;
  const matches = globSync(glob.includes("/") ? glob : `**/${glob}`, {
    dot: true,
    followSymbolicLinks: false,
    ignore: ["**/node_modules", "**/.git"],
  });
  const matched = new Set(matches.map(canonicalPath));
  // A path such as `app/(shop)/[id]` is also taken as it is written.
  const path = canonicalPath(glob);
  if (!glob || (matched.size === 0 && !existsSync(path))) return undefined;
  return files.filter((file) => matched.has(file) || isWithin(file, path));
}

/** `named` has the paths that the user gave. Only the part of a path below those is judged. */
export function reasonToSkipGenerated({ file, text }: Module, named: string[]): string | undefined {
  if (named.includes(file)) return undefined;
  const remedy = "so the call would be lost. Name the file to adopt it anyway.";
  if (isGenerated("", text)) return `its file is generated, ${remedy}`;
  const roots = named.filter((root) => isWithin(file, root));
  return roots.every((root) => isGenerated(pathFrom(root, file), ""))
    ? `its path marks the file as generated, ${remedy}`
    : undefined;
}

export function isGenerated(path: string, text: string): boolean {
  return (
    GENERATED_PATH.test(path) || GENERATED_COMMENT.test(OPENING_COMMENTS.exec(text)?.[0] ?? "")
  );
}
