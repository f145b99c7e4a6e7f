// node --import enumx/register app.js
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { expandForNode, loadSync } from "./node/hooks.js";
import { isAtLeast } from "./shared/versions.js";

interface Internals {
  registerHooks?(hooks: { load: typeof loadSync }): void;
  prototype: { _compile: (source: string, filename: string, ...rest: unknown[]) => unknown };
}

const internals = Module as unknown as Internals;

// Earlier releases of each line have synchronous hooks too, but break imported CommonJS under them.
const { node } = process.versions;
const hasSoundHooks = isAtLeast(node, node.startsWith("24.") ? "24.11.1" : "25.1");

if (internals.registerHooks && hasSoundHooks) {
  internals.registerHooks({ load: loadSync });
} else {
  Module.register("./node/hooks.js", pathToFileURL(__filename));
  // Asynchronous hooks do not see `require`.
  const compile = internals.prototype._compile;
  internals.prototype._compile = function (source, filename, ...rest) {
    return compile.call(this, expandForNode(source, filename) ?? source, filename, ...rest);
  };
}

// Expansion moves lines, so stack traces need the source maps.
process.setSourceMapsEnabled(true);
