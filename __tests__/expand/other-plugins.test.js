import { parse } from "@babel/parser";
import {
  BABEL_HOSTS,
  execute,
  lowering,
  pathOf,
  PRELUDE,
  run,
  tool,
  transform,
} from "../support/hosts.js";

const source = `${PRELUDE}
const step = true ? 2 : 3;
export const Fruit = enumx(["Apple", { Banana: (m) => m.Apple + step }, { ["__proto__"]: 9 }]);
export declare enum T { Cold = -5, Warm = 3 }
enumx(T);
const tool = exportedEnum(["pencil", "brush"]);
export const Op = blockEnum([], { blockLength: 10, numBlocks: 2 });
export const { x } = addInBlock(Op, 2, ["x"]);
const Hidden = enumx(["One", "Two"]);
exportMembers(Hidden);
export function Component({ size }) {
  const Size = enumx(["Small", "Large"]);
  return <p id={nameOf(Size, size)}>{match(Size, size, { Small: () => "s", Large: () => \`l\${T.Cold ** 2}\` })}</p>;
}`;

function expectWorking(exports) {
  expect(Object.entries(exports.Fruit)).toEqual([
    ["Apple", 0],
    ["Banana", 2],
    ["__proto__", 9],
  ]);
  expect(exports).toMatchObject({ T: { Cold: -5 }, tool: { brush: 1 }, brush: 1, x: 11, Two: 1 });
  expect(exports.Component({ size: 1 })).toMatchObject({
    props: { id: "Large" },
    children: ["l25"],
  });
}

describe.each(Object.entries(BABEL_HOSTS))("the %s", (_, host) => {
  const { presets } = lowering("file.tsx");
  const asPreset = { plugins: [host] };

  test.each([
    ["before", [...presets, asPreset]],
    ["after", [asPreset, ...presets]],
  ])("in a preset that runs %s the others", (_, ordered) => {
    expectWorking(execute(transform(source, "file.tsx", { presets: ordered })));
  });

  test.each([
    ["before", (istanbul) => ({ plugins: [host, istanbul], presets })],
    ["after", (istanbul) => ({ plugins: [istanbul], presets: [...presets, asPreset] })],
  ])("%s coverage instrumentation", (_, optionsWith) => {
    const istanbul = [
      require.resolve("babel-plugin-istanbul"),
      { coverageVariable: "counts", cwd: pathOf(""), exclude: [] },
    ];
    const code = transform(source, "file.tsx", optionsWith(istanbul));
    expect(code).toContain("cov_");
    expectWorking(execute(code));
  });

  test("is fully lowered for an ES5 target", () => {
    const env = [tool("@babel/preset-env"), { targets: { ie: "11" }, modules: "commonjs" }];
    const code = transform(source, "file.tsx", {
      plugins: [host],
      presets: [env, ...presets.slice(1)],
    });
    expect(JSON.stringify(parse(code))).not.toMatch(
      /Arrow|"const"|"let"|"\?\?"|Template|ObjectPattern/,
    );
    expectWorking(execute(code));
  });

  test("keeps exports and its import as an ES module, and prints nothing", () => {
    const write = jest.spyOn(process.stderr, "write");
    const warn = jest.spyOn(console, "warn");
    const code = transform(`${source}\nexport { T as Temp };`, "file.tsx", {
      plugins: [host],
      presets: presets.slice(1),
    });
    expect(code).toContain('from "enumx/internal"');
    expect(execute(transform(code, "file.js", lowering("file.js"))).Temp).toEqual({
      Cold: -5,
      Warm: 3,
    });
    expect([...write.mock.calls, ...warn.mock.calls]).toEqual([]);
    jest.restoreAllMocks();
  });
});

test("two exported enums compiled to CommonJS both load", () => {
  const twice = `${PRELUDE}export const a = exportedEnum(["x"]); export const b = exportedEnum(["y"]);`;
  expect(run(twice)).toEqual({ a: { x: 0 }, b: { y: 0 }, x: 0, y: 0 });
});

test("both Babel hosts at once expand once", () => {
  const plugins = Object.values(BABEL_HOSTS);
  expectWorking(execute(transform(source, "file.tsx", { ...lowering("file.tsx"), plugins })));
});
