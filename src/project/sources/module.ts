// One file of the project. It is parsed only as far as the questions about it require.
import { CHANGING_FUNCTIONS, mentionsMacro } from "../../syntax/macro-sources.js";
import { COMPONENT_FILE } from "../../modules/components/frameworks.js";
import { modulesOf } from "../../modules/components/module.js";
import { Module } from "../../modules/module.js";

const LIBRARY = /["']enumx["']/;
const CHANGING_FUNCTION = new RegExp(`\\b(${CHANGING_FUNCTIONS.join("|")})\\b`);

/** Whether the text could define an enum or change one. */
export function mayConcernEnums(text: string): boolean {
  return mentionsMacro(text) || (LIBRARY.test(text) && CHANGING_FUNCTION.test(text));
}

export function mayDeclareEnum(text: string): boolean {
  return /\bdeclare\s+enum\b/.test(text);
}

/** `text` is that of the whole file. */
export function modulesInFile(file: string, text: string): Module[] {
  if (!COMPONENT_FILE.test(file)) return [new Module(file, text)];
  return modulesOf(text, file).map((part) => new Module(file, part.text, part.syntaxName, part));
}
