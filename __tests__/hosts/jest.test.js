// Jest itself, @swc/jest and ts-jest run in e2e/jest.test.js.
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { createTransformer } from "enumx/jest";
import { createProject, writeFiles } from "../support/sandbox.js";

const SOURCE = `import { blockEnum } from "enumx/macro";
export const Op = blockEnum([
  "x",
  "y",
]);
export const marker = "marked";
`;

const COMPILER = `
  const { transformSync } = require(${JSON.stringify(require.resolve("@swc/core"))});
  exports.createTransformer = (options) => ({
    process: (source, filename) =>
      transformSync(source, { filename, swcrc: false, module: { type: "commonjs" }, ...options }),
  });
`;

function setUp(options, files = { "compiler.js": COMPILER }) {
  const rootDir = createProject(files);
  const transformer = createTransformer(options);
  return (step, { source = SOURCE, file = "ops.js", ...context } = {}) =>
    transformer[step](source, join(rootDir, file), {
      config: { rootDir },
      configString: "",
      instrument: false,
      ...context,
    });
}

test.each(["process", "processAsync"])("%s expands, compiles and maps back", async (step) => {
  const call = setUp({ transformer: ["<rootDir>/compiler.js", { sourceMaps: true }] });
  const { code, map } = await call(step);

  const exports = {};
  new Function("exports", "require", code)(exports, require);
  expect({ ...exports.Op }).toEqual({ x: 0, y: 1 });
  const line = code.split("\n").findIndex((text) => text.includes('"marked"')) + 1;
  expect(originalPositionFor(new TraceMap(map), { line, column: 0 }).line).toBe(6);
});

test("the cache key follows all that the output depends on", async () => {
  const call = setUp({ transformer: "./compiler.js" });
  const changes = [
    {},
    { source: SOURCE + "//" },
    { file: "other.js" },
    { instrument: true },
    { configString: "other" },
  ];
  const keys = changes.map((change) => call("getCacheKey", change));
  expect(new Set(keys).size).toBe(changes.length);
  expect(await call("getCacheKeyAsync")).toBe(keys[0]);
});

test("the cache key follows the package's name, which a block enum records", () => {
  const rootDir = createProject({ "compiler.js": COMPILER });
  const keyAs = (name) => {
    writeFiles(rootDir, { "package.json": JSON.stringify({ name }) });
    const transformer = createTransformer({ transformer: "./compiler.js" });
    return transformer.getCacheKey(SOURCE, join(rootDir, "ops.js"), { config: { rootDir } });
  };
  expect(keyAs("one")).not.toBe(keyAs("two"));
});

test("without a name, it takes the transformer that is installed", () => {
  const swc = { "node_modules/@swc/jest/index.js": COMPILER };
  expect(setUp({}, swc)("process").code).toContain("enumx/internal");
  const both = { ...swc, "node_modules/ts-jest/index.js": COMPILER };
  expect(() => setUp({}, both)("process")).toThrow(/both @swc\/jest and ts-jest/);
  expect(() => setUp({}, {})("process")).toThrow(/neither/);
});

test.each([
  [{ useESM: true }, /no option "useESM"/],
  [{ transformer: {} }, /by name/],
  [{ transformer: "missing" }, /cannot find "missing"/],
  [{ transformer: "./package.json" }, /needs a synchronous Jest transformer/],
])("refuses %j", (options, message) => {
  expect(() => setUp(options)("process")).toThrow(message);
});
