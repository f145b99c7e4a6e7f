import { readFileSync } from "node:fs";
import { mentionsMacro } from "../syntax/source-text.js";
import { expandFile } from "../modules/expand-file.js";
import { SCRIPT_FILE } from "../modules/files/paths.js";
import { Module } from "../modules/module.js";

/** These outlive a build, so that a rebuild expands only what has changed. */
const modules = new Map<string, { text: string; module: Module }>();

/** Reads and expands a file, where the bundler cannot give its text. Throws on a build error. */
export function loadFromDisk(path: string): Module | undefined {
  return SCRIPT_FILE.test(path) ? expandedModule(path, readFileSync(path, "utf8")) : undefined;
}

export function expandedModule(path: string, text: string): Module {
  const known = modules.get(path);
  if (known?.text === text) return known.module;
  const module = new Module(path, expandFile(text, path)?.code ?? text);
  modules.set(path, { text, module });
  return module;
}

/** Whether the file has macro calls, rather than having been published expanded. */
export function hasMacros({ file, text }: Module): boolean {
  return mentionsMacro(modules.get(file)?.text ?? text);
}
