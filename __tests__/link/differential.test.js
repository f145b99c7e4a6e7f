// The rule of inlining: with it on, a bundle runs the same, holds no module that it would lack with
// it off, and loads no other module to be built.
import { existsSync } from "node:fs";
import { relative } from "node:path";
import fc from "fast-check";
import { fuzzOptions } from "../support/fuzz.js";
import { createProject } from "../support/sandbox.js";
import { bundle, BUNDLERS, run } from "../support/bundlers/bundle.js";
import { PLACEMENTS } from "../support/bundlers/placements.cjs";
import { programs } from "../support/bundlers/programs.js";

/** Those of `ids` that are the project's files. Generated tables and enumx's run time are not. */
const ownFiles = (root, ids) =>
  ids.filter((id) => id?.startsWith(root) && existsSync(id)).map((id) => relative(root, id));

const NOT_FOR_THE_CLIENT = /server|database|typed/;

test.each(BUNDLERS)("%s: inlining changes nothing that a bundle does or ships", async (bundler) => {
  let untouched = 0;
  const arbitrary = programs(Object.keys(PLACEMENTS[bundler]));
  const keepsTheRule = fc.asyncProperty(arbitrary, async ({ files, placements }) => {
    const root = createProject(files);
    const options = { strip: placements, listsLoads: true };
    const plain = await bundle(bundler, root, { ...options, plugin: { inline: false } });
    const inlined = await bundle(bundler, root, { ...options, plugin: { inline: true } });
    // In esbuild, enumx leaves every file to a plugin that is listed after it, and says so.
    if (bundler === "esbuild" && placements.includes("after")) {
      expect(inlined.warnings).toMatchObject([
        { text: expect.stringContaining("List enumx last") },
      ]);
    } else if (inlined.code === plain.code) untouched++;

    expect(run(inlined)).toEqual(run(plain));
    for (const list of ["modules", "loaded"]) {
      const [without, within] = [plain, inlined].map((output) => ownFiles(root, output[list]));
      // The comparison is empty unless the list is filled and the server's code was stripped.
      expect(without).toContain("main.ts");
      expect(without.filter((file) => NOT_FOR_THE_CLIENT.test(file))).toEqual([]);
      expect({ [list]: within.filter((file) => !without.includes(file)) }).toEqual({ [list]: [] });
    }
  });
  // Each step of shrinking would take two builds.
  const options = { ...fuzzOptions(2), endOnFailure: true };
  await fc.assert(keepsTheRule, options);
  expect(untouched).toBeLessThan(options.numRuns / 2);
});
