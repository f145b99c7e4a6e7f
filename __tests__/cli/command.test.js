import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import * as host from "enumx/expand";
import { createProject } from "../support/sandbox.js";
import { enumx, MACROS, main } from "../support/command.js";

const FRUIT = `${MACROS}const Fruit = enumx(["Apple", { Banana: 1 + 5 }]);\nconsole.log(Fruit.Banana);\n`;
const BROKEN = `${MACROS}const A = enumx(["x", "x"]);\nconst B = enumx({ y: 0.5 });\n`;
const folder = createProject({
  "fruit.js": FRUIT,
  "broken.ts": BROKEN,
  "syntax.ts": `${MACROS}const = 1;`,
  "large/a.js": `${MACROS}enumx(${JSON.stringify(Array.from({ length: 5000 }, (_, i) => `m${i}`))});`,
});

describe("enumx/expand", () => {
  test("exports two functions", () => {
    expect(Object.keys(host).sort()).toEqual(["definitions", "macroexpand"]);
  });

  test("macroexpand gives code, a map and the steps", () => {
    const { code, map, steps } = host.macroexpand(FRUIT, { filename: "fruit.js" });
    const log = jest.fn();
    new Function("console", code.replace("export {};", ""))({ log });
    expect(log).toHaveBeenCalledWith(6);
    expect(map).toMatchObject({ version: 3, sources: ["fruit.js"], sourcesContent: [FRUIT] });
    expect(steps).toMatchObject([
      { macro: "enumx", line: 2, evaluate: [{ value: 0 }, { value: 6 }] },
    ]);
  });

  test("macroexpand throws the first error, with its place", () => {
    expect(() => host.macroexpand(BROKEN, { filename: "b.ts" })).toThrow(/^b.ts:2:23: /);
  });
});

describe("expand", () => {
  test("prints a module that runs, from standard input in UTF-16 too", () => {
    const { stdout } = enumx(folder, ["expand", "-"], {
      input: Buffer.from(`\uFEFF${FRUIT}`, "utf16le"),
    });
    expect(stdout).toBe(host.macroexpand(FRUIT).code);
    expect(String(spawnSync(process.execPath, { input: stdout }).stdout)).toBe("6\n");
  });

  test("shows an error with a code frame", () => {
    const { stdout, stderr, status } = enumx(folder, ["expand", "broken.ts"]);
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(/^broken.ts:2:23: error: .*\n\n[^]*> 2 \| const A/);
  });
});

test("check reports every error, a line each, and goes on past bad files", () => {
  const { stdout, status } = enumx(folder, [
    "check",
    "gone.ts",
    "syntax.ts",
    "broken.ts",
    "fruit.js",
  ]);
  expect(stdout.split("\n")).toEqual([
    expect.stringMatching(/^broken.ts:2:23: error: A.x/),
    expect.stringMatching(/^broken.ts:3:\d+: error: B.y/),
    "gone.ts: error: Cannot read it: no such file or folder.",
    expect.stringMatching(/^syntax.ts:2:7: error: Syntax error/),
    "Checked 1 enum in 3 files: 4 errors, 0 warnings.",
    "",
  ]);
  expect(status).toBe(1);
});

test("--version and --help", () => {
  const version = `${require("enumx/package.json").version}\n`;
  expect(enumx(folder, ["--version"])).toMatchObject({ status: 0, stdout: version });
  const help = expect.stringContaining("Examples:\n  enumx check");
  expect(enumx(folder, ["check", "--help"])).toMatchObject({ status: 0, stdout: help });
});

test.each([
  ["", "Usage: enumx"],
  ["chekc", "Did you mean check?"],
  ["check --update", "--update needs --lock"],
  [
    "check --lock gone.lock",
    "gone.lock: error: There is no such lock file. Create it with --update.",
  ],
  ["types --out a.ts", "--out must end in .d.ts"],
])("`enumx %s` is a wrong call", (line, message) => {
  const result = enumx(folder, line.split(" ").filter(Boolean));
  expect(result).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("a closed pipe is no crash", async () => {
  const child = spawn(process.execPath, [main, "list", "--json", "large"], { cwd: folder });
  let errors = "";
  child.stderr.on("data", (text) => (errors += text));
  child.stdout.destroy();
  expect([(await once(child, "close"))[0], errors]).toEqual([0, ""]);
});

test("colour and progress are for terminals, and colour never with NO_COLOR", () => {
  // Streams that claim to be terminals, and a clock on which every file takes a second.
  const terminal = `process.stdout.isTTY = process.stderr.isTTY = true;
    let now = 0; performance.now = () => (now += 1000);`;
  const preload = join(createProject({ "terminal.js": terminal }), "terminal.js");
  const env = { TERM: "xterm", NODE_OPTIONS: `--require ${JSON.stringify(preload)}` };
  const run = (env) => enumx(folder, ["check", "broken.ts"], { env });

  const { stdout, stderr } = run(env);
  expect(stdout).toContain("\x1b[31merror");
  expect(stderr).toBe("\r\x1b[KReading file 1 of 1\r\x1b[K");
  expect(run({ ...env, NO_COLOR: "1" }).stdout).not.toContain("\x1b");
});

test("no code of the project runs", () => {
  const effect = 'require("fs").writeFileSync("ran", "");';
  const project = createProject({
    "op.js": `${MACROS}${effect} export const Op = blockEnum([]);`,
    "a.js": `${MACROS}import { Op } from "./op.js"; ${effect} add(Op, ["x"]);`,
  });
  expect(enumx(project, ["list"]).stdout).toMatch(/x += 0/);
  expect(existsSync(join(project, "ran"))).toBe(false);
});
