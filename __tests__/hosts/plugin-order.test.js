// A plugin with TanStack's name stands in for it here. e2e/full-stack.test.js has the real one.
import { bundle, run } from "../support/bundlers/bundle.js";
import { createProject } from "../support/sandbox.js";

test.each([
  ["after a preprocessor", "replace", ["Home = 41", "Home = 51"], 52],
  [
    "before TanStack's splitter",
    "tanstack-router:code-splitter:compile-virtual-file",
    ["enumx(Tab);", ""],
    42,
  ],
])("listed last in Vite, enumx expands %s", async (_, name, edit, value) => {
  const root = createProject({
    "main.ts": `
      import { enumx } from "enumx/macro";
      declare enum Tab { Home = 41, About }
      enumx(Tab);
      console.log(Tab.About);`,
    "bundlers.cjs": `
      const transform = (code) => code.replace(...${JSON.stringify(edit)});
      module.exports = () => ({ vite: { before: [{ name: "${name}", enforce: "pre", transform }] } });`,
  });
  expect(run(await bundle("vite", root))).toEqual([value]);
});

test.each([
  ["vite:probe", false],
  ["vite-plugin-probe", true],
])("beside a plugin named %s, enumx observes each import: %s", async (name, observes) => {
  const root = createProject({
    "main.ts": "console.log(OBSERVES);",
    "bundlers.cjs": `
      let observes;
      const buildStart = ({ plugins }) => void (observes = plugins.some(({ name }) => name === "enumx:observe"));
      const transform = (code) => code.replace("OBSERVES", observes);
      module.exports = () => ({ vite: { plugins: [{ name: "${name}", buildStart, transform }] } });`,
  });
  expect(run(await bundle("vite", root))).toEqual([observes]);
});
