// What `require("enumx/macro")` gives: a macro to babel-plugin-macros, and to any other caller
// a function that throws because nothing expanded it.
import type { BabelFile } from "@babel/core";
import type { BabelTools } from "../expand/output/apply-to-tree.js";
import { enumx as unexpanded } from "../runtime/macro.js";
import type * as Expander from "./babel/expand-file.js";

interface MacroCall {
  isBabelMacrosCall: true;
  babel: BabelTools;
  state: { file: BabelFile };
}

const expanded = new WeakSet<BabelFile>();

function macro(call?: Partial<MacroCall>): unknown {
  if (!call?.isBabelMacrosCall) return (unexpanded as () => unknown)();
  const { babel, state } = call as MacroCall;
  // The references on offer miss aliases and shadowing enums, so the whole file is read, once.
  if (!expanded.has(state.file)) {
    expanded.add(state.file);
    const { expandBabelFile } = require("./babel/expand-file.js") as typeof Expander;
    try {
      expandBabelFile(state.file, babel);
    } catch (error) {
      // Under this name the message is passed on as it is.
      throw Object.assign(error as Error, { name: "MacroError" });
    }
  }
  // The expander has removed them already.
  return { keepImports: true };
}

export = Object.assign(macro, { isBabelMacro: true, options: {} });
