// What the pass says and reads, seen through a bundler of a few lines.
import { createRequire } from "node:module";
import { loadFromDisk } from "../../build/link/disk.js";
import { inlineModule } from "../../build/link/inline.js";
import { Linker } from "../../build/link/linker.js";
import { Report } from "../../build/link/report.js";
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
  const linker = new Linker({
    async resolve(source, importer) {
      resolved.push(source);
      return createRequire(importer).resolve(source);
    },
    load: loadFromDisk,
  });
  const inliner = {
    report: new Report(),
    warn: (message) => warnings.push(message),
    link: (module) => linker.enumsImportedBy(module),
    tables: () => undefined,
    ...overrides,
  };
  for (const path of Object.keys(files).filter((path) => path.endsWith(".js"))) {
    const module = await loadFromDisk(`${root}/${path}`);
    code[path] = (await inlineModule(module, inliner))?.rewrite.code ?? module.text;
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
  "loose.js": `${MACRO} export let Loose = enumx(["A"]); Loose = {};`,
  "client.js": `"use client"; ${MACRO} export const Client = enumx(["A"]);`,
  "late.js": `${MACRO} export const Late = enumx({ A: Date.now() });`,
  "barrel.js": 'export * from "./vague.js"; export * from "absent";',
  "vague.js": `${MACRO} export const Vague = enumx(["A"]);`,
};

test("with DEBUG=enumx, counts the reads and names each enum that is left", async () => {
  expect((await build(MIXED, { debug: "vite:*,enumx" })).lines).toEqual([
    'enumx: left Client of client.js: its module has "use client"',
    "enumx: left Vague of vague.js: a re-export on the way to it cannot be read for certain",
    "enumx: left Fruit of fruit.js: main.js needs it at run time",
    "enumx: left Loose of loose.js: its variable may be assigned again",
    "enumx: left Late of late.js: it has a value that only run time knows",
    "enumx: inlined 2 reads across files",
  ]);
});

test("says nothing unless asked", async () => {
  expect(await build(MIXED, { debug: "enumx-other" })).toMatchObject({ lines: [], warnings: [] });
});

test("a fault of the pass is one warning, and the macros still expand", async () => {
  const user = `${MACRO} import { Fruit } from "./fruit.js"; f(Fruit.Apple, enumx({ A: 5 }, { name: "N" }));`;
  const link = () => Promise.reject(new Error("Broken"));
  const { warnings, code } = await build(
    { "a.js": user, "b.js": user, "fruit.js": FRUIT },
    { link },
  );
  expect(warnings).toEqual([expect.stringMatching(/could not inline .* Error: Broken/)]);
  expect(code["b.js"]).toMatch(/Fruit\.Apple.*define\(\{ A: 5 \}/);
});

test("parses in full only the way to an enum, once, and enters no package without enumx", async () => {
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
  const parsed = parse.mock.calls.map(([text]) => text);
  expect(parsed.filter((text) => text.includes("define("))).toHaveLength(1);
  expect(parsed.filter((text) => /const api|box\.js/.test(text))).toEqual([]);
  expect(resolved.sort()).toEqual(["./all.js", "./all.js", "./api.js", "./fruit.js", "ui"]);
});
