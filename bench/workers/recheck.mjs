// Edits one file again and again, and asks TypeScript's language service for its errors each time.
import assert from "node:assert/strict";
import { join } from "node:path";
import { median } from "../support/pairs.mjs";
import { fromRoot } from "../support/project.mjs";
import { COMPILER_OPTIONS } from "../typed-project.mjs";

const ts = fromRoot("typescript");
const { root, edits } = JSON.parse(process.argv[2]);
const file = ts.normalizePath(join(root, "long.ts"));
const { options } = ts.convertCompilerOptionsFromJson(COMPILER_OPTIONS, root);

let lastLine = "";
const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => options,
  getScriptFileNames: () => [file],
  getScriptVersion: (path) => (path === file ? lastLine : ""),
  getScriptSnapshot: (path) =>
    ts.ScriptSnapshot.fromString(ts.sys.readFile(path) + (path === file ? lastLine : "")),
  getDefaultLibFileName: ts.getDefaultLibFilePath,
});

function errorsAfter(line) {
  lastLine = `\n${line}`;
  return service.getSemanticDiagnostics(file).length;
}

const times = [];
while (times.length < edits) {
  const start = performance.now();
  assert.equal(errorsAfter(`export const edit = ${times.length};`), 0);
  times.push(performance.now() - start);
}
// A service that missed the edits, or took the enum for `any`, would find no error either.
assert.equal(errorsAfter('export const wrong: Long = "text";'), 1);
console.log(JSON.stringify({ ms: median(times.slice(edits >> 1)) }));
