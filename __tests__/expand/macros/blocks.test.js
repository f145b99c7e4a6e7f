import * as enumx from "enumx";
import { buildSync } from "esbuild";
import { writeFiles } from "../../support/sandbox.js";
import { compile, execute, expandAsText, pathOf, PRELUDE, run } from "../../support/hosts.js";

const OP = "const Op = blockEnum(['a'], { blockLength: 10, numBlocks: 3 });\n";

describe("in the defining file", () => {
  test.each([
    [`${OP}add(Op, ["x"]);`, 1],
    [`${OP}const { b } = add(Op, ["b"]); show(Op); add(Op, ["x"]);`, 2],
    [
      `export ${OP}const n = 2; function f() {} addInBlock(Op, n, ["b"]); addInBlock(Op, n, ["x"]);`,
      12,
    ],
    [`const Kind = enumx({ Gates: 3 }); ${OP}addInBlock(Op, Kind.Gates, ["x"]);`, 21],
    ["enum Op { a = 4 }\nblockEnum(Op);\nadd(Op, ['x']);", 5],
  ])("a certain member is inlined: %s", (code, value) => {
    const source = `${PRELUDE}${code}\nexport const got = Op.x, held = Op["x".trim()];`;
    expect(run(source)).toMatchObject({ got: value, held: value });
    expect(expandAsText(source)).toContain(`got = ${value},`);
  });

  const plain = "require('enumx').add";
  test.each([
    `${OP}if (Date.now()) add(Op, ["b"]);`,
    `${OP}/// #if B\nadd(Op, ["b"]);\n/// #endif`,
    `${OP}Date.now() && add(Op, ["b"]);`,
    `${OP}for (const n of [1]) add(Op, ["b"]);`,
    `${OP}try { add(Op, ["b"]); } catch {}`,
    `${OP}const f = () => add(Op, ["b"]); f();`,
    `${OP}f(); function f() { add(Op, ["b"]); }`,
    `const f = () => add(Op, ["b"]); ${OP}f();`,
    `${OP}class C { static { add(Op, ["b"]); } }`,
    `${OP}const o = { get p() { return add(Op, ["b"]); } }; o.p;`,
    `${OP}${plain}(Op, ["b"]);`,
    `${OP}const alias = Op; add(alias, ["b"]);`,
    `${OP}${plain}(Op.valueOf(), ["b"]);`,
    `${OP}const { missing = add(Op, ["b"]) } = {};`,
    `const Op = blockEnum(["a"]), other = ${plain}(Op, ["b"]);`,
    `const Op = blockEnum(["a"], { typeName: "T" }); ${plain}(Op.T, ["b"]);`,
    `export ${OP}${plain}(new Function("e", "return e")(module["ex" + "ports"]).Op, ["b"]);`,
    `${OP}addInBlock(Op, Number(1), ["b"]);`,
  ])("a member after this is left to run time: %s", (code) => {
    const source = `${PRELUDE}${code}\nadd(Op, ["x"]);\nexport const got = Op.x;`;
    expect(run(source).got).toBe(2);
    expect(expandAsText(source)).toContain("got = Op.x");
  });

  test("a read that may come before the addition is left alone", () => {
    const code = `const Op = blockEnum([]); export const early = Op.x, hoisted = f();
      add(Op, ["x"]); export const late = f(); function f() { return Op.x; }`;
    expect(run(PRELUDE + code)).toMatchObject({ early: undefined, hoisted: undefined, late: 0 });
  });

  test("blocks made active at run time can be used", () => {
    const code = `const Op = blockEnum([]); setBlockLength(Op, 5); addBlocks(Op, 2);
      export const { x } = addInBlock(Op, 2, ["x"]);`;
    expect(run(PRELUDE + code).x).toBe(6);
  });

  test("nothing is overwritten", () => {
    const code = `export const E = blockEnum(["a", "b"], { blockLength: 5, numBlocks: 1 });
      export const { c } = addInBlock(E, 1, ["c"]);`;
    expect(run(PRELUDE + code)).toEqual({ E: { a: 0, b: 1, c: 2 }, c: 2 });
  });

  test("each branch may add the same name", () => {
    const code = `${OP}if (Date.now()) add(Op, { x: 5 }); else add(Op, { x: 6 }); export const x = Op.x;`;
    expect(run(PRELUDE + code).x).toBe(5);
  });

  test("bigint bases, docs, labels and reverse keys reach added members", () => {
    const code = `const Big = blockEnum([], { base: "UInt128", blockLength: 2n ** 70n, numBlocks: 9, docs: true, labels: { x: "Ex" } });
      addInBlock(Big, 2, [/** Late. */ "x"]);
      enum Declared { a }
      blockEnum(Declared);
      add(Declared, [{ b: (m) => m.a + 5 }]);
      export const all = [Big.x, instances(Big), docOf(Big, "x"), labelOf(Big, Big.x), Declared[5]];`;
    expect(run(PRELUDE + code).all).toEqual([2n ** 70n + 1n, [2n ** 70n + 1n], "Late.", "Ex", "b"]);
  });
});

describe("across packages", () => {
  for (const name of ["core", "gates", "noise"]) {
    writeFiles(pathOf(name), { "package.json": JSON.stringify({ name: `@kit/${name}` }) });
  }
  const loader = (code, filename) => {
    const output = compile(PRELUDE + code, filename).babel;
    return (core) => execute(output, { core });
  };
  const adder = (call, filename) =>
    loader(`import { Op } from "core"; export const added = ${call};`, filename);
  const core = loader(
    "export const Op = blockEnum([], { blockLength: 2, numBlocks: 3 });",
    "core/src/ops.ts",
  );
  const gates = adder('addInBlock(Op, 1, ["x", "y"])', "gates/src/index.ts");
  const noise = adder('addInBlock(Op, 3, ["flip"])', "noise/index.ts");

  test.each([
    [gates, noise],
    [noise, gates],
  ])("either load order gives the same values (%#)", (first, second) => {
    const registry = core();
    first(registry);
    second(registry);
    expect(registry.Op).toEqual({ x: 1, y: 2, flip: 5 });
    expect([undefined, 1, 5].map((x) => enumx.getModule(registry.Op, x))).toEqual([
      "@kit/core/src/ops.ts",
      "@kit/gates/src/index.ts",
      "@kit/noise/index.ts",
    ]);
  });

  test.each([
    ["2 ** 31", "(m) => m.High | m.Low | m.Next", 2n ** 31n + 3n],
    ["2 ** 40", "all", 2n ** 40n + 3n],
  ])("members of an imported enum may be bigints, so %s keeps its bit", (high, all, value) => {
    const code = `import { Op } from "core";
      const all = (m) => m.High | m.Low | m.Next;
      export const { All } = add(Op, { Low: 1, Next: 2, High: ${high}, All: ${all} });`;
    const wide = loader('export const Op = blockEnum([], { base: "Int64" });', "core/wide.ts");
    expect(loader(code, "gates/wide.ts")(wide()).All).toBe(value);
  });

  test("a module that runs again gets its values again", () => {
    const registry = core();
    expect([gates(registry).added, gates(registry).added]).toEqual([
      { x: 1, y: 2 },
      { x: 1, y: 2 },
    ]);
  });

  test.each([
    [
      'addInBlock(Op, 2, ["fresh", "x"])',
      /Op\.x .*@kit\/gates\/src\/index\.ts.*@kit\/noise\/other\.ts/,
    ],
    ["add(Op, [{ fresh: 9 }, { z: 2 }])", /Op\.z = 2 .*@kit\/gates.*@kit\/noise/],
    ['addInBlock(Op, 1, ["z"])', /block 1 .* is full/],
    ['addInBlock(Op, 4, ["z"])', /Block 4 of Op is not active/],
  ])("%s is refused and changes nothing", (call, message) => {
    const registry = core();
    gates(registry);
    expect(() => adder(call, "noise/other.ts")(registry)).toThrow(message);
    expect(registry.Op).toEqual({ x: 1, y: 2 });
  });
});

test("an addition survives tree-shaking, though nobody imports its result", () => {
  const expanded = (code) => expandAsText(PRELUDE + code);
  writeFiles(pathOf("shake"), {
    "ops.ts": expanded("export const Op = blockEnum([]);"),
    "more.ts": expanded('import { Op } from "./ops"; export const { x } = add(Op, ["x"]);'),
    "main.ts": 'import { Op } from "./ops"; import "./more"; console.log(Op);',
  });
  const options = {
    entryPoints: [pathOf("shake/main.ts")],
    bundle: true,
    minify: true,
    write: false,
  };
  const log = jest.fn();
  new Function("console", buildSync(options).outputFiles[0].text)({ log });
  expect(log).toHaveBeenCalledWith({ x: 0 });
});
