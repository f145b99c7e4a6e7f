import fc from "fast-check";
import { fuzzOptions } from "../support/fuzz.js";
import { createProject } from "../support/sandbox.js";
import { bundle, BUNDLERS, run } from "../support/bundlers/bundle.js";
import { programs } from "../support/bundlers/programs.js";

test.each(BUNDLERS)("%s: a program does the same with inlining on and off", async (bundler) => {
  let rewritten = 0;
  const sameResult = fc.asyncProperty(programs, async (files) => {
    const root = createProject(files);
    const plain = await bundle(bundler, root, { plugin: { inline: false } });
    const inlined = await bundle(bundler, root, { plugin: { inline: true } });
    if (inlined.code !== plain.code) rewritten++;
    expect(run(inlined)).toEqual(run(plain));
  });
  // Each step of shrinking would take two builds.
  const options = { ...fuzzOptions(2), endOnFailure: true };
  await fc.assert(sameResult, options);
  expect(rewritten).toBeGreaterThan(options.numRuns / 2);
});
