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
  // The references that babel-plugin-macros passes miss aliases and shadowing enums, so the whole
  // file is expanded, once.
  if (!expanded.has(state.file)) {
    expanded.add(state.file);
    // A `require` that bundlers cannot see, or they would bundle the expander with the plain
    // functions.
    const load = Reflect.get(module, "require").bind(module);
    const { expandBabelFile } = load("./babel/expand-file.js") as typeof Expander;
    try {
      expandBabelFile(state.file, babel);
    } catch (error) {
      // babel-plugin-macros passes the message of a MacroError on unchanged.
      throw Object.assign(error as Error, { name: "MacroError" });
    }
  }
  // The expander has already removed the imports that are no longer needed.
  return { keepImports: true };
}

export = Object.assign(macro, { isBabelMacro: true, options: {} });
