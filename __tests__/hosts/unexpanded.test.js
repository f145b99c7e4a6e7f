import fc from "fast-check";
import { bundle, BUNDLERS, run } from "../support/bundlers/bundle.js";
import { LIBRARY, program } from "../support/macro-programs.js";
import { fuzzOptions } from "../support/fuzz.js";
import { analyzeSource, runUnexpanded } from "../support/hosts.js";
import { createProject } from "../support/sandbox.js";

const modules = { "./lib.js": runUnexpanded(LIBRARY) };
const files = { "lib.js": LIBRARY };
const expected = [];
for (const source of fc.sample(program, fuzzOptions(16))) {
  if (analyzeSource(source, { filename: "file.ts" }).diagnostics.length > 0) continue;
  try {
    expected.push(runUnexpanded(source, "file.ts", modules).seen);
    files[`p${expected.length}.ts`] = source;
  } catch {
    // A program that is refused when it loads would end the whole bundle.
  }
}
files["main.ts"] = expected
  .map((_, i) => `import { seen as p${i} } from "./p${i + 1}.ts"; console.log(p${i});`)
  .join("\n");

test.each(BUNDLERS)("%s: random programs give what they give unexpanded", async (bundler) => {
  expect(expected.length).toBeGreaterThan(2);
  expect(run(await bundle(bundler, createProject(files)))).toEqual(expected);
});
