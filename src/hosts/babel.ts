import type { BabelFile } from "@babel/core";
import { mentionsMacro } from "../syntax/source-text.js";
import type { BabelTools } from "../expand/output/apply-to-tree.js";
import type * as Expander from "./babel/expand-file.js";

/** The Babel plugin. It takes no options. */
function enumx(babel: object): { name: string; visitor: object } {
  const plugin = {
    name: "enumx",
    // Before any visitor, so that no other plugin has rewritten a macro call yet.
    pre(file: BabelFile): void {
      // `code` is empty when Babel was given a tree instead of text.
      if (file.code && !mentionsMacro(file.code)) return;
      const { expandBabelFile } = require("./babel/expand-file.js") as typeof Expander;
      expandBabelFile(file, babel as BabelTools);
    },
    visitor: {},
  };
  return plugin;
}

export = enumx;
