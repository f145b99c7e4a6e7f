import { readFile } from "node:fs/promises";
import { mentionsMacro } from "../syntax/macro-sources.js";
import { expandFile } from "../modules/expand-file.js";
import { SCRIPT_FILE } from "../modules/files/paths.js";
import { Module } from "../modules/module.js";

/** These outlive a build, so that a rebuild expands only what has changed. */
const modules = new Map<string, { text: string; module: Module }>();

/** For a host that lends no compiled text. Rejects if the file has a mistake. */
export async function loadFromDisk(path: string): Promise<Module | undefined> {
  return SCRIPT_FILE.test(path) ? expandedModule(path, await readFile(path, "utf8")) : undefined;
}

export function expandedModule(path: string, text: string): Module {
  const known = modules.get(path);
  if (known?.text === text) return known.module;
  const module = new Module(path, expandFile(text, path)?.code ?? text);
  modules.set(path, { text, module });
  return module;
}

/** Whether this build expanded it, as against a library's own. */
export function hasMacros({ file, text }: Module): boolean {
  return mentionsMacro(modules.get(file)?.text ?? text);
}
