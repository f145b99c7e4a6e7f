// What the pass says and reads, seen through a bundler of a few lines.
import { createRequire } from "node:module";
import { Memory } from "../../dist/cjs/link/linker.js";
import { Report } from "../../dist/cjs/link/report.js";
import { transformModule } from "../../dist/cjs/link/transform.js";
import { createProject } from "../support/sandbox.js";

const parser = require("@babel/parser");

const MACRO = 'import { enumx } from "enumx/macro";';
const FRUIT = `${MACRO} export const Fruit = enumx(["Apple", "Banana"]);`;

afterEach(() => jest.restoreAllMocks());

/** Transforms each script, in order. */
async function build(files, { debug = "", ...overrides } = {}) {
  const root = createProject(files);
  jest.replaceProperty(process, "env", { ...process.env, DEBUG: debug });
  const said = jest.spyOn(console, "error").mockImplementation(() => {});
  const [warnings, resolved, code] = [[], [], {}];
  const inliner = {
    memory: new Memory(),
    report: new Report(),
    warn: (message) => warnings.push(message),
    async resolve(source, importer) {
      resolved.push(source);
      return { file: createRequire(importer).resolve(source) };
    },
    tables: () => undefined,
    relyOn: () => true,
    ...overrides,
  };
  for (const [path, text] of Object.entries(files).filter(([path]) => path.endsWith(".js"))) {
    code[path] = (await transformModule(text, `${root}/${path}`, inliner))?.code;
  }
  inliner.report.end();
  const lines = said.mock.calls.map(([line]) => line.replace(/\S*enumx-\w+\//g, ""));
  return { lines, warnings, resolved, code };
}

const MIXED = {
  "main.js": `import { Fruit, Loose, Client, Vague } from "./all.js";
    f(Fruit.Apple, Fruit.Banana, Fruit, Loose.A, Client.A, Vague.A);`,
  "all.js": `export { Fruit } from "./fruit.js"; export { Loose } from "./loose.js";
    export { Client } from "./client.js"; export { Vague } from "./barrel.js";`,
  "fruit.js": FRUIT,
  "loose.js": `${MACRO} export let Loose = enumx(["A"]);`,
  "client.js": `"use client"; ${MACRO} export const Client = enumx(["A"]);`,
  "barrel.js": 'export * from "./vague.js"; export * from "absent";',
  "vague.js": `${MACRO} export const Vague = enumx(["A"]);`,
};

test("with DEBUG=enumx, counts the reads and names each enum that is left", async () => {
  expect((await build(MIXED, { debug: "vite:*,enumx" })).lines).toEqual([
    "enumx: left Vague of vague.js: a re-export on the way to it cannot be read for certain",
    "enumx: left Fruit of fruit.js: main.js needs it at run time",
    "enumx: left Loose of loose.js: it is not held in a const",
    'enumx: left Client of client.js: its module has "use client"',
    "enumx: inlined 2 reads across files",
  ]);
});

test("says nothing unless asked", async () => {
  expect(await build(MIXED, { debug: "enumx-other" })).toMatchObject({ lines: [], warnings: [] });
});

test("a fault of the pass is one warning, and the macros still expand", async () => {
  const user = `${MACRO} import { Fruit } from "./fruit.js"; f(Fruit.Apple, enumx({ A: 5 }, { name: "N" }));`;
  const relyOn = () => Promise.reject(new Error("Broken"));
  const { warnings, code } = await build(
    { "a.js": user, "b.js": user, "fruit.js": FRUIT },
    { relyOn },
  );
  expect(warnings).toEqual([expect.stringMatching(/could not inline .* Error: Broken/)]);
  expect(code["b.js"]).toMatch(/Fruit\.Apple.*define\(\{ A: 5 \}/);
});

test("parses only the way to an enum, once, and enters no package without enumx", async () => {
  const parse = jest.spyOn(parser, "parse");
  const user =
    'import { Fruit, api } from "./all.js"; import { ui } from "ui"; f(Fruit.Apple, api.get, ui.box);';
  const { resolved, code } = await build({
    "a.js": user,
    "b.js": user,
    "all.js": 'export * from "./fruit.js"; export * from "./api.js";',
    "fruit.js": FRUIT,
    "api.js": "export const api = {};",
    "node_modules/ui/index.js":
      'import { box } from "./box.js"; export const ui = box.ui; export * from "./box.js";',
    "node_modules/ui/box.js": "export const box = {};",
  });
  expect(code["b.js"]).toContain("f((true ? 0 : Fruit.Apple),");
  expect(parse).toHaveBeenCalledTimes(4);
  expect(resolved.sort()).toEqual(["./all.js", "./all.js", "./api.js", "./fruit.js", "ui"]);
});
