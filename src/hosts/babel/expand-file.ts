import type { BabelFile } from "@babel/core";
import { EnumxError } from "../../expand/enumx-error.js";
import { applyToTree, type BabelTools } from "../../expand/output/apply-to-tree.js";
import { planExpansion } from "../../expand/plan.js";
import { moduleNameOf } from "../../modules/expand-file.js";

/** Expands every macro of a file that Babel has parsed, for the plugin and the macro alike. */
export function expandBabelFile(file: BabelFile, babel: BabelTools): void {
  const { filename } = file.opts;
  const plan = planExpansion(file.path.node, {
    moduleName: () => (filename ? moduleNameOf(filename) : undefined),
  });
  const [first] = plan.diagnostics;
  if (first) {
    const error = new EnumxError(first, filename ?? "unknown file", file.code);
    // Babel puts the file's name in front, and bundlers look for `loc`.
    error.message = `${first.message} (${first.line}:${first.column})\n\n${error.frame}`;
    throw Object.assign(error, { loc: { line: first.line, column: first.column - 1 } });
  }
  applyToTree(plan.changes, babel);
  // Without this, the TypeScript preset takes the new import for unused and deletes it.
  file.path.scope.crawl();
}
