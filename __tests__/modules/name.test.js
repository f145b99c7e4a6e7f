import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { createProject } from "../support/sandbox.js";

const file = require.resolve("../../build/modules/expand-file.js");
const { moduleNameOf } = require(file);

test("a module is named by the nearest package with a name", () => {
  const project = createProject({
    "lib/package.json": '\uFEFF{ "name": "@kit/lib" }',
    "lib/dist/package.json": '{ "type": "module" }',
  });
  expect(moduleNameOf(path.join(project, "lib/dist/a.js"))).toBe("@kit/lib/dist/a.js");
  expect(moduleNameOf(path.join(project, "src/a b.ts"))).toBe("app/src/a b.ts");
});

test("without a name, by its path in the project", () => {
  const project = createProject({ "package.json": "{}", "a/package.json": "{}" });
  expect(moduleNameOf(path.join(project, "a/index.js"))).toBe("a/index.js");
});

test("Windows gives the same name", () => {
  const manifests = { "C:\\kit\\package.json": '{ "name": "kit" }' };
  const modules = {
    "node:path": path.win32,
    "node:fs": { readFileSync: (name) => Buffer.from(manifests[name]) },
  };
  function loadOnWindows(file) {
    const exports = {};
    const own = createRequire(file);
    const load = (name) =>
      name.startsWith(".") ? loadOnWindows(own.resolve(name)) : (modules[name] ?? own(name));
    new Function("exports", "require", readFileSync(file, "utf8"))(exports, load);
    return exports;
  }
  expect(loadOnWindows(file).moduleNameOf("C:\\kit\\src\\gates.ts")).toBe("kit/src/gates.ts");
});
