import { buildSync } from "esbuild";
import * as macros from "../../dist/cjs/runtime/macro.js";
import { createProject } from "../support/sandbox.js";

const NAMES = ["add", "addInBlock", "blockEnum", "enumx", "exportMembers", "exportedEnum", "match"];
const SET_UPS = [
  "babel-plugin-macros",
  "withEnumx",
  ..."babel next swc vite rollup esbuild webpack rspack loader jest"
    .split(" ")
    .map((host) => `"enumx/${host}"`),
  "node --import enumx/register",
  "re-exported",
];

test("the module has the seven macros, and enumx as its default", () => {
  expect(Object.keys(macros).sort()).toEqual([...NAMES, "default"].sort());
  expect(macros.default).toBe(macros.enumx);
});

test.each(NAMES)("%s throws if it is ever called, naming itself and each set-up", (name) => {
  for (const text of [`${name}()`, ...SET_UPS]) expect(() => macros[name](["A"])).toThrow(text);
});

test.each([
  'import { enumx } from "enumx/macro"; enumx(["A"]);',
  'require("enumx/enum.macro").enumx(["A"]);',
])("a browser bundle with no set-up takes in one file, and throws: %s", (contents) => {
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: createProject() },
    bundle: true,
    metafile: true,
    write: false,
  });
  expect(Object.keys(metafile.inputs)).toEqual([
    expect.stringMatching(/runtime\/macro\.js$/),
    "<stdin>",
  ]);
  expect(new Function(outputFiles[0].text)).toThrow("the build has not expanded it");
});
