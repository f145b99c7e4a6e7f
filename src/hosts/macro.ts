// What `require("enumx/macro")` gives: a macro to babel-plugin-macros, and to any other caller
// the plain function `enumx`.
import type { BabelFile } from "@babel/core";
import type { BabelTools } from "../expand/output/apply-to-tree.js";
import { enumx } from "../runtime/macro.js";
import type * as Expander from "./babel/expand-file.js";

interface MacroCall {
  isBabelMacrosCall: true;
  babel: BabelTools;
  state: { file: BabelFile };
}

const expanded = new WeakSet<BabelFile>();

function macro(call?: Partial<MacroCall>, options?: unknown): unknown {
  if (call?.isBabelMacrosCall !== true) return Reflect.apply(enumx, undefined, [call, options]);
  const { babel, state } = call as MacroCall;
  // The references on offer miss aliases and shadowing enums, so the whole file is read, once.
  if (!expanded.has(state.file)) {
    expanded.add(state.file);
    // Out of a bundler's sight, so that the plain functions bring no compiler into a bundle.
    const load = Reflect.get(module, "require").bind(module);
    const { expandBabelFile } = load("./babel/expand-file.js") as typeof Expander;
    try {
      expandBabelFile(state.file, babel);
    } catch (error) {
      // Under this name the message is passed on as it is.
      throw Object.assign(error as Error, { name: "MacroError" });
    }
  }
  // The expander has removed those that are not needed.
  return { keepImports: true };
}

export = Object.assign(macro, { isBabelMacro: true, options: {} });
