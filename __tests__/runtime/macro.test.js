import * as macros from "enumx/macro";
import { buildSync } from "esbuild";
import { createProject } from "../support/sandbox.js";

const SET_UPS = [
  "babel-plugin-macros",
  "withEnumx",
  ..."babel next swc vite rollup esbuild webpack rspack loader jest bun"
    .split(" ")
    .map((host) => `"enumx/${host}"`),
  "node --import enumx/register",
  "re-exported",
];

test.each([
  ["exportedEnum()", () => macros.exportedEnum(["A"])],
  ["exportMembers()", () => macros.exportMembers(macros.enumx(["A"]))],
  ["docs: true", () => macros.enumx(["A"], { docs: true })],
  ["declare enum", () => macros.enumx(undefined)],
])("%s says that it needs a build, and names each set-up", (what, call) => {
  for (const text of [what, ...SET_UPS]) expect(call).toThrow(text);
});

test.each(["enumx/macro", "enumx/enum.macro"])("what %s gives to require is enumx", (entry) => {
  expect(require(entry)(["A"], { base: "String" })).toEqual({ A: "A" });
});

const resolveDir = createProject();
function bundle(contents, options) {
  const stdin = { contents, resolveDir };
  return buildSync({
    stdin,
    bundle: true,
    metafile: true,
    write: false,
    format: "cjs",
    ...options,
  });
}

describe.each(["browser", "node"])("a bundle for %s with no set-up", (platform) => {
  test.each([
    'import { enumx } from "enumx/macro"; exports.E = enumx(["A"]);',
    'exports.E = require("enumx/enum.macro").enumx(["A"]);',
  ])("has no compiler and no Node module, and runs: %s", (contents) => {
    const { outputFiles, metafile } = bundle(contents, { platform, logLevel: "error" });
    const isOthers = (file) => !/runtime\/|model\/|macro\.js$|<stdin>/.test(file);
    expect(Object.keys(metafile.inputs).filter(isOthers)).toEqual([]);
    const exports = {};
    new Function("module", "exports", outputFiles[0].text)({ exports }, exports);
    expect(exports.E).toEqual({ A: 0 });
  });
});

test.each([
  ["enumx", ["numbers"]],
  ["blockEnum", ["numbers", "blocks"]],
  ["add", ["blocks"]],
  ["match", ["match"]],
  ["cases", []],
])("%s alone brings only %j", (name, parts) => {
  const marks = {
    numbers: "counting on from",
    blocks: "highestInBlock",
    match: "could never run",
  };
  const { text } = bundle(`export { ${name} } from "enumx/macro"`, { minify: true }).outputFiles[0];
  expect(Object.keys(marks).filter((part) => text.includes(marks[part]))).toEqual(parts);
});
