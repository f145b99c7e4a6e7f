import { spawn, spawnSync } from "node:child_process";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { matrix } from "../support/matrix.js";
import { createProject, packageRoot, writeFiles } from "../support/sandbox.js";
import { inProcess, MACROS, main, read } from "../support/command.js";

const OUT = "src/enumx-env.d.ts";
const ODD = '"\\ */ </script> ${x} \u2028 \x1b';
const fruit = (members) => `${MACROS}export const fruit = exportedEnum(${members});`;
const types = (folder, options, paths = []) => inProcess(folder, "types", paths, options);

const SOURCES = {
  "package.json": '{ "name": "app", "type": "module" }',
  "src/fruit.ts": `${MACROS}import type { Instance } from "enumx";
    export const fruit = exportedEnum([/** Crisp *\\/ </script> */ { apple: 2 }, "banana", { sum: 1 + 5 }, "next"]);
    const own: 2 = apple;

    /** Not exported in the source. */
    const size = exportedEnum({ small: -1n, huge: 2n ** 40n }, { base: "Int64", open: true, typeName: "T" });
    exportedEnum({ odd: ${JSON.stringify(ODD)}, toString: "s", größe: "ö" }, { name: "text" });

    const Tool = enumx([{ PENCIL: 1 << 2 }, "BRUSH", { PEN: (m) => m.PENCIL }, { FAR: Infinity }, { INK: 0.5 }], { base: "Float64" });
    exportMembers(Tool);
    export const tools: Instance<typeof Tool>[] = [PENCIL, BRUSH, PEN, FAR, INK];
    export const sizes: Instance<typeof size>[] = [small, huge];`,
  "src/declared.mts": `${MACROS}
    export declare enum Colour { Red = 0, Green = 1 }
    exportedEnum(Colour);
    declare enum Side { Left = "L", Right = "R" }
    exportedEnum(Side);
    enum Hidden { Up = "U", Down = "D" }
    enumx(Hidden);
    exportMembers(Hidden);
    export const side = (side: Side): Side => (side === Left ? Right : Left);
    export function flip(x: Hidden): Hidden {
      switch (x) { case Up: return Down; default: return Up; }
    }`,
  "src/o p's.tsx": `${MACROS}import type { Instance } from "enumx";
    export const Op = blockEnum(["nop"], { name: "Operation" });
    add(Op, ["halt"]);
    exportMembers(Op);
    const Secret = blockEnum(["hush"], { name: "Quiet", base: "Int64" });
    exportMembers(Secret);
    export const secret: Instance<typeof Secret> = hush;`,
  "src/plain.js": `${MACROS}export const js = exportedEnum(["one", "two"]);\n/** @type {1} */\nconst own = two;`,
  "src/typed.cts": `${MACROS}export const cts = exportedEnum({ three: 3 });\nconst own: 3 = three;`,
  "src/common.cjs":
    'const { exportedEnum } = require("enumx/macro");\nconst cjs = exportedEnum({ four: 4 });',
  "src/late.ts": `${MACROS}import type { Instance } from "enumx";
    const far = (): number => Date.now();
    export const Late = exportedEnum({ soon: 1, later: far() });
    exportedEnum({ unseen: far() }, { name: "Unseen", base: "UInt32" });
    enum Timed { Now = far() }
    exportedEnum(Timed);
    const known: 1 = soon, numbers: number[] = [later, unseen, Now];
    const late: Instance<typeof Late>[] = [soon, later];
    // @ts-expect-error Only run time knows it.
    const guessed: 2 = later;`,
  "src/flags.ts": `import { exportMembers, flagEnum } from "enumx/macro";
    import { hasAll, type Instance } from "enumx";
    export const Perm = flagEnum(["Read", { Write: 1 << 1 }, "Exec", { Both: (m) => m.Read | m.Write }, "Own"]);
    exportMembers(Perm);
    const Mode = flagEnum(["Fast", "Safe"], { base: "UInt64" });
    exportMembers(Mode);
    const exact: [1, 2, 4, 3, 8, 2n] = [Read, Write, Exec, Both, Own, Safe];
    const same: [typeof Perm.Read, typeof Perm.Own] = [Read, Own];
    const mixed: Instance<typeof Perm> = Read | Exec;
    hasAll(Mode, Fast | Safe, Safe);`,
  "src/barrel.ts": 'export * from "./fruit.js";',
  "src/use.ts": `import { nameOf, fromValue, type Instance } from "enumx";
    import { fruit, apple, banana, sum, next, size, small, text, odd, größe, PENCIL } from "./barrel.js";
    import { Colour, Red, Side, Left, side, flip, Up } from "./declared.mjs";
    import { Op, nop, halt, hush } from "./o p's.js";
    import { two } from "./plain.js";
    import { three } from "./typed.cjs";
    import { four, cjs } from "./common.cjs";

    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
    declare function same<A, B>(proof: Same<A, B>): void;
    same<typeof apple, 2>(true);
    same<typeof banana, 3>(true);
    same<typeof small, -1n>(true);
    same<typeof odd, ${JSON.stringify(ODD).replace("\u2028", "\\u2028")}>(true);
    same<typeof größe, "ö">(true);
    same<typeof text.toString, "s">(true);
    same<[typeof two, typeof three, typeof four, typeof cjs.four], [1, 3, 4, 4]>(true);
    same<typeof Red, Colour.Red>(true);
    same<typeof Left, Side.Left>(true);
    same<[typeof nop, typeof halt], [Instance<typeof Op>, Instance<typeof Op>]>(true);
    const computed: [6, 7, 4] = [sum, next, PENCIL];
    const fruits: Instance<typeof fruit>[] = [apple, banana, sum, next];
    const name: "small" | "huge" | \`<invalid #\${string}>\` = nameOf(size.T, 9n);
    const open = fromValue(size, 9n), converted = size.T(9n);
    const unnamed: [typeof open, typeof converted] = [7n, 7n], primitives: bigint[] = unnamed;
    side(Left);
    flip(Up);
    // @ts-expect-error A declared enum is nominal.
    const wrongSide: Side = Up;
    // @ts-expect-error Another block enum's member.
    const wrongOp: Instance<typeof Op> = hush;
    // @ts-expect-error A private enum stays private.
    import { Hidden } from "./declared.mjs";`,
};

describe.each(matrix(["typescript-7"], ["typescript"]))("with %s", (name) => {
  const folder = createProject(SOURCES);
  const options = {
    strict: true,
    noEmit: true,
    checkJs: true,
    jsx: "preserve",
    types: [],
    lib: ["es2020"],
    target: "es2020",
    skipDefaultLibCheck: true,
  };
  function tsc(compilerOptions, include = ["src"]) {
    const config = { compilerOptions: { ...options, ...compilerOptions }, include };
    writeFiles(folder, { "tsconfig.json": JSON.stringify(config) });
    const compiler = join(packageRoot, "node_modules", name, "bin/tsc");
    return spawnSync(process.execPath, [compiler], { cwd: folder, encoding: "utf8" }).stdout;
  }
  beforeAll(() => expect(types(folder)).toEqual({ status: 0, output: `Wrote ${OUT}.\n` }));

  test("types are exact under nodenext", () => {
    expect(tsc({ module: "nodenext" })).toBe("");
  });

  test("types are exact under bundler, and the file itself has no errors", () => {
    writeFiles(folder, { [OUT]: read(folder, OUT).replace("// @ts-nocheck", "") });
    expect(tsc({ module: "preserve", moduleResolution: "bundler" })).toBe("");
  });

  test("docs stand on the declarations", () => {
    expect(read(folder, OUT)).toContain("/** Crisp *\\/ <\\/script> */\n  export const apple: 2;");
    expect(read(folder, OUT)).toContain("/** Not exported in the source. */\n  export const size:");
  });
});

test("--check fails when the file is missing or stale, and writes nothing", () => {
  const folder = createProject({ "src/a.ts": fruit('["apple"]') });
  expect(types(folder, { check: true })).toEqual({
    status: 1,
    output: expect.stringContaining("missing"),
  });
  expect(existsSync(join(folder, OUT))).toBe(false);
  types(folder);
  writeFiles(folder, { [OUT]: `\uFEFF${read(folder, OUT).replaceAll("\n", "\r\n")}` });
  expect(types(folder, { check: true }).status).toBe(0);
  writeFiles(folder, { "src/a.ts": fruit("{ apple: 1 }") });
  expect(types(folder, { check: true })).toEqual({
    status: 1,
    output: expect.stringContaining("stale"),
  });
  expect(read(folder, OUT)).toContain("apple: 0");
});

test("someone else's file is never overwritten", () => {
  const folder = createProject({
    "a.ts": fruit('["apple"]'),
    "mine.d.ts": "declare const mine: 1;",
  });
  expect(() => types(folder, { out: "mine.d.ts" })).toThrow("enumx did not write this file");
  expect(read(folder, "mine.d.ts")).toBe("declare const mine: 1;");
});

test("a module with errors keeps its declarations, and a mistyped path writes nothing", () => {
  const folder = createProject({ 'a"\n.ts': fruit('["apple"]'), "b.ts": fruit('["pear"]') });
  const out = "types/x.d.ts";
  types(folder, { out });
  writeFiles(folder, { 'a"\n.ts': fruit('["apple"'), "b.ts": fruit('["fig"]') });
  expect(types(folder, { out }).status).toBe(1);
  expect(types(folder, { out }, ["gone"]).status).toBe(1);
  expect(read(folder, out)).toMatch(
    /module "\.\.\/a\\"\\n\.js" \{\s+export const apple: 0;[^]*fig: 0/,
  );
});

test("--watch follows edits, errors, new folders and deletions", async () => {
  const folder = createProject({ "src/a.ts": fruit('["apple"]') });
  const child = spawn(process.execPath, [main, "types", "--watch"], { cwd: folder });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  const declares = (text) => existsSync(join(folder, OUT)) && read(folder, OUT).includes(text);
  async function until(condition) {
    for (let waited = 0; !condition() && waited < 30_000; waited += 20) await setTimeout(20);
    expect([output, condition()]).toEqual([output, true]);
  }
  try {
    await until(() => output.includes("Watching"));
    writeFiles(folder, { "src/a.ts": fruit('["apple", "apple"]') });
    await until(() => output.includes("src/a.ts:2"));
    writeFiles(folder, { "src/a.ts": fruit("{ apple: 5 }") });
    await until(() => declares("apple: 5"));
    writeFiles(folder, { "src/new/deep/b.ts": fruit('["pear"]') });
    await until(() => declares("pear: 0"));
    writeFiles(folder, { "src/new/deep/b.ts": fruit('["fig"]') });
    await until(() => declares("fig: 0"));
    rmSync(join(folder, "src/new"), { recursive: true });
    await until(() => !declares("fig"));
    rmSync(join(folder, OUT));
    await until(() => declares("apple: 5"));
  } finally {
    child.kill();
  }
});
