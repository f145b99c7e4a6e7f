import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import * as swc from "@swc/core";
import { transform, transformSync } from "enumx/swc";
import { createProject } from "../support/sandbox.js";

const SOURCE = `import { enumx, exportedEnum } from "enumx/macro";
export declare enum Fruit {
  Apple = 3,
  Banana = 4,
}
enumx(Fruit);
export const size = exportedEnum(["small", "large"]);
export const sum = <number>Fruit.Banana + large;
export const marker = "marked";
`;

const optionsWith = (more) => ({
  filename: "/app/fruit.ts",
  swcrc: false,
  jsc: { parser: { syntax: "typescript" }, target: "es2020" },
  module: { type: "commonjs" },
  ...more,
});

function run(code) {
  const exports = {};
  new Function("exports", "require", code)(exports, require);
  return exports;
}

const inlineMapOf = (code) => Buffer.from(code.split("base64,").pop(), "base64").toString();

function originOfMarker(code, map) {
  const lines = code.split("\n");
  const index = lines.findIndex((line) => line.includes('"marked"'));
  const column = lines[index].indexOf('"marked"');
  return originalPositionFor(new TraceMap(map), { line: index + 1, column });
}

describe.each([
  ["transform", transform],
  ["transformSync", async (...args) => transformSync(...args)],
])("%s", (_, compile) => {
  test.each(["/app/fruit.ts", undefined])(
    "expands and compiles, with the filename %s",
    async (filename) => {
      const { code, map } = await compile(SOURCE, optionsWith({ filename }));
      expect({ ...run(code) }).toMatchObject({ Fruit: { Apple: 3 }, small: 0, sum: 5 });
      expect(map).toBeUndefined();
    },
  );

  test("its map leads to the source", async () => {
    const { code, map } = await compile(
      SOURCE,
      optionsWith({ sourceMaps: true, sourceFileName: "f.ts" }),
    );
    expect(originOfMarker(code, map)).toMatchObject({ source: "f.ts", line: 9, column: 22 });
    expect(JSON.parse(map).sourcesContent).toEqual([SOURCE]);
  });

  test("an error has the file and line", async () => {
    const source = SOURCE.replace('"large"]', '"small"]');
    await expect(compile(source, optionsWith())).rejects.toThrow(/fruit\.ts:7:\d+: .*small/);
  });

  test("other files come out as @swc/core has them", async () => {
    const source = "export enum Plain { A }";
    const options = optionsWith({ sourceMaps: true });
    expect(await compile(source, options)).toEqual(swc.transformSync(source, options));
  });
});

test("an inline map leads to the source", () => {
  const { code } = transformSync(SOURCE, optionsWith({ sourceMaps: "inline" }));
  expect(originOfMarker(code, inlineMapOf(code)).line).toBe(9);
});

describe("a map that came with the source is followed", () => {
  const original = `import { enumx } from "enumx/macro";\n\n\n\ntype T = 1;\nexport const E = enumx(["A"]);\n\n\nexport const marker = "marked";`;
  const first = swc.transformSync(
    original,
    optionsWith({ module: { type: "es6" }, sourceMaps: true }),
  );
  const inline = `//# sourceMappingURL=data:application/json;base64,${btoa(first.map)}`;

  test.each([
    ["as an option", "", first.map],
    ["inline", inline, undefined],
    ["in a file", "//# sourceMappingURL=built.js.map", true],
  ])("%s", (_, comment, inputSourceMap) => {
    const filename = join(createProject({ "built.js.map": first.map }), "built.js");
    const { code, map } = transformSync(
      first.code + comment,
      optionsWith({ filename, inputSourceMap, sourceMaps: true }),
    );
    expect(originOfMarker(code, map)).toMatchObject({ source: "/app/fruit.ts", line: 9 });
  });
});

test("a file may expand to nothing", () => {
  const source = 'import { enumx } from "enumx/macro";\nconst Unused = enumx(["A"]);';
  const { code, map } = transformSync(source, optionsWith({ sourceMaps: true }));
  expect(Object.keys(run(code))).toEqual([]);
  expect(JSON.parse(map).version).toBe(3);
});

test("a parsed program passes, unless it imports the macro", () => {
  const parsed = (source) => swc.parseSync(source, { syntax: "typescript" });
  expect(run(transformSync(parsed("export const a = 1"), optionsWith()).code).a).toBe(1);
  expect(() => transformSync(parsed(SOURCE), optionsWith())).toThrow(/Pass the source as a string/);
});
