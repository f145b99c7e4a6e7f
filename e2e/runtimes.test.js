// One program under the compilers and run times that take no bundler plugin, and enumx/bun.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { addOrchard } from "./support/bundled-sources.js";
import { installNode24, installProject } from "./support/project.js";
import { packageRoot, start } from "./support/run.js";
import { eventually } from "./support/server.js";

const PRINTED = {
  fruit: [[0, 5, 6], "Fruit.Cherry = 6", "yellow", "RangeError"],
  level: [["Low", "High"], "High", "Low"],
  more: ["Apple", "Banana", "Cherry", "Kiwi"],
  block: [11, 2],
  plain: "Admin",
};
const EXPANDED = "large::size = 2 Shade.Dark = 2\nsize.ts:13\n";
const REGISTER = ["--import", "enumx/register"];

let project;
beforeAll(async () => {
  project = await installProject("runtimes", {
    from: "e2e/fixtures/runtimes",
    dependencies: {
      "@swc/cli": "0.8.2",
      "@swc/core": "1.16.31",
      bun: "1.4.5",
      deno: "2.9.6",
      "ts-node": "10.9.2",
      tsx: "4.23.16",
      typescript: "5.9.3",
    },
  });
});

function setModuleType(type) {
  const manifest = JSON.parse(project.read("package.json"));
  project.write({ "package.json": JSON.stringify({ ...manifest, type }) });
  project.remove("out");
}

async function expectProgramRuns(command, ...args) {
  const { stdout, stderr } = await project.run(command, args);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual(PRINTED);
}

async function expectExpanded(command, ...args) {
  expect((await project.run(command, args)).output).toBe(EXPANDED);
}

describe.each(["commonjs", "module"])("with no set-up, in a package of type %s", (type) => {
  beforeEach(() => setModuleType(type));

  test("the output of tsc runs, under enumx/register too", async () => {
    await project.run("tsc");
    expect(project.read("out/main.js").includes('require("enumx/macro")')).toBe(type !== "module");
    await expectProgramRuns("node", "out/main.js");
    await expectProgramRuns("node", ...REGISTER, "out/main.js");
  });

  test("the output of the swc command runs, under enumx/register too", async () => {
    const format = `module.type=${type === "module" ? "es6" : type}`;
    await project.run("swc", ["src", "--out-dir", "out", "--config", format]);
    await expectProgramRuns("node", "out/src/main.js");
    await expectProgramRuns("node", ...REGISTER, "out/src/main.js");
  });

  test("tsx runs it, before and after enumx/register too", async () => {
    await expectProgramRuns("tsx", "src/main.ts");
    await expectProgramRuns("node", "--import", "tsx", ...REGISTER, "src/main.ts");
    await expectProgramRuns("node", ...REGISTER, "--import", "tsx", "src/main.ts");
  });

  test("Bun runs it", () => expectProgramRuns("bun", "--no-install", "src/main.ts"));
});

test("with no set-up, ts-node runs it", async () => {
  setModuleType("commonjs");
  await expectProgramRuns("ts-node", "src/main.ts");
});

describe("in ES modules", () => {
  beforeEach(() => setModuleType("module"));

  test("with no set-up, Deno checks and runs it", () =>
    expectProgramRuns("deno", "run", "--quiet", "--check", "--cached-only", "src/main.ts"));

  test("with no set-up, what needs expansion says so", async () => {
    project.write({
      "src/needs.ts": 'import { exportedEnum } from "enumx/macro";\nexportedEnum(["a"]);',
    });
    const { stderr } = await project.run("tsx", ["src/needs.ts"], { fails: true });
    expect(stderr).toMatch(/exportedEnum[^]*enumx\/register/);
  });

  test("enumx/register expands before tsx, on Node 20 and 24", async () => {
    for (const node of ["node", await installNode24()]) {
      await expectExpanded(node, ...REGISTER, "--import", "tsx", "src/expanded.ts");
    }
  });
});

describe("enumx expand --out-dir", () => {
  const SETUP = readFileSync(join(packageRoot, "docs/setup.md"), "utf8");
  const sample = (pattern) => SETUP.split(/```\w*.*\n/).find((text) => pattern.test(text));
  const TRACE = "src/parts/size.ts:21:9 src/index.ts:3:27";
  let library;

  beforeAll(async () => {
    library = project.subproject("library");
    const compilerOptions = {
      ...JSON.parse(project.read("tsconfig.json")).compilerOptions,
      noUnusedLocals: true,
      verbatimModuleSyntax: true,
    };
    library.write({
      "package.json": '{ "name": "library", "type": "module" }',
      "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
      "tsconfig.build.json": sample(/"rootDir": "expanded"/),
      "chain-maps.mjs": sample(/^\/\/ chain-maps/),
      ".swcrc": project.read(".swcrc"),
      "src/parts/size.ts": project
        .read("src/size.ts")
        .replace("exportedEnum }", "exportedEnum, match, type Instance }")
        .replace(
          '[{ small: 1 }, "large"]);',
          `[
          /** Fits a pocket. */
          { small: 1 },
          "large",
        ]);

        export const price = (value: Instance<typeof size>) =>
          match(size, value, { small: () => 5, large: () => 9 });
        `,
        ),
      "src/index.ts": `export * from "./parts/size.ts";
import { fail } from "./parts/size.ts";
export const run = () => [fail()];`,
      "src/main.ts": `import { show } from "enumx";
        import { large, price, run, Shade, size } from "./index.ts";

        console.log(show(size, large), show(Shade, Shade.Dark), price(large));
        try {
          run();
        } catch (error) {
          console.log((error as Error).stack?.match(/(?<=library\\/)[^)\\s]+/g)?.slice(0, 2).join(" "));
        }`,
    });
    await inLibrary("enumx", "types");
    await inLibrary("enumx", "expand", "src", "--out-dir", "expanded");
  });
  beforeEach(() => library.remove("dist"));

  const inLibrary = (tool, ...args) => library.run(project.path(`node_modules/.bin/${tool}`), args);
  const VALUES = "large::size = 2 Shade.Dark = 2 9\n";
  async function expectBuildRuns() {
    await library.run("node", ["chain-maps.mjs"]);
    const { output } = await library.run("node", ["--enable-source-maps", "dist/main.js"]);
    expect(output).toBe(`${VALUES}${TRACE}\n`);
  }

  test("tsc builds a library that runs, with its bindings declared and true stack traces", async () => {
    await inLibrary("tsc", "--project", "tsconfig.build.json");
    await expectBuildRuns();
    expect(library.read("dist/parts/size.d.ts")).toContain("Fits a pocket.");
    library.write({
      "user.ts": `import { large, Shade } from "./dist/index.js";
        export const values: [2, Shade.Dark] = [large, Shade.Dark];
        // @ts-expect-error It is no \`any\`.
        export const wrong: 1 = large;`,
    });
    await inLibrary("tsc", "--noEmit", "--strict", "--module", "nodenext", "user.ts");
  });

  test("the swc command builds it, with true stack traces", async () => {
    const [, args] = /^swc (.*)/m.exec(SETUP);
    await inLibrary("swc", ...args.split(" "));
    await expectBuildRuns();
  });

  test("Deno checks and runs it", async () => {
    const args = ["run", "--quiet", "--check", "--cached-only", "expanded/main.ts"];
    expect((await inLibrary("deno", ...args)).output).toContain(VALUES);
  });
});

describe("enumx/bun", () => {
  const buildWith = (entry, ...sources) => ({
    "build.ts": `import enumx from "${entry}";
      await Bun.build({
        entrypoints: ${JSON.stringify(sources)}, outdir: "out", target: "bun", sourcemap: "linked", plugins: [enumx()],
      });`,
  });

  beforeAll(() => {
    setModuleType("module");
    project.write({
      "bunfig.toml":
        'preload = ["./enumx.ts"]\n\n[test]\npreload = ["./enumx.ts"]\n\n[install]\nauto = "disable"\n',
      "enumx.ts": 'import enumx from "enumx/bun";\n\nBun.plugin(enumx());',
    });
  });

  test("serves `bun run`, with true lines in a stack trace", async () => {
    await expectProgramRuns("bun", "run", "src/main.ts");
    await expectExpanded("bun", "run", "src/expanded.ts");
  });

  test("serves `bun test`, expands a dependency, and leaves CommonJS as it is", async () => {
    addOrchard(project);
    project.write({
      "src/old (1).js": 'module.exports = require("enumx/macro").enumx([{ A: 3 }]).A;',
      "src/[size].test.ts": `
        import { expect, test } from "bun:test";
        import { show } from "enumx";
        import { enumx } from "enumx/macro";
        import { Tree } from "orchard";
        import old from "./old (1).js";
        import { large } from "./size";

        const Local = enumx(["A"]);
        test("values", () => {
          expect([large, old, show(Local, 0), show(Tree, 11)]).toEqual([2, 3, "Local.A = 0", "Tree.Pear = 11"]);
        });`,
    });
    expect((await project.run("bun", ["test"])).output).toMatch(/ 1 pass\n 0 fail/);
  });

  test.each(["--watch", "--hot"])("`bun %s` sees edits, after a mistake too", async (flag) => {
    const define = (value) =>
      project.write({
        "src/edited.ts": `import { enumx } from "enumx/macro";
          export declare enum E { A = ${value} }
          enumx(E);`,
      });
    define(1);
    project.write({
      "src/watched.ts": 'import { E } from "./edited"; console.log(`A is ${E.A}`);',
    });
    const { child, closed, printed } = start(project.folder, "bun", [flag, "src/watched.ts"]);
    const expectPrinted = (text, timeout) =>
      eventually(() => expect(printed("output")).toContain(text), timeout);
    // Bun may print before it watches the file, so an edit that is missed is made again.
    const expectAfter = (value, text) =>
      eventually(() => {
        define(value);
        return expectPrinted(text, 10_000);
      });
    try {
      await expectPrinted("A is 1");
      await expectAfter(2, "A is 2");
      await expectAfter("unknown", "unknown is not known");
      await expectAfter(3, "A is 3");
    } finally {
      child.kill();
      await closed;
    }
  });

  test("serves Bun.build", async () => {
    project.write(buildWith("enumx/bun", "src/main.ts", "src/expanded.ts"));
    await project.run("bun", ["build.ts"]);
    await expectProgramRuns("node", "out/main.js");
    await expectExpanded("node", "--enable-source-maps", "out/expanded.js");
  });

  test("shows a mistake with its file and line", async () => {
    project.write({
      ...buildWith("enumx/bun", "src/wrong.ts"),
      "src/wrong.ts": 'import { enumx } from "enumx/macro";\nexport const E = enumx(["A", "A"]);',
    });
    for (const entry of ["src/wrong.ts", "build.ts"]) {
      expect((await project.run("bun", [entry], { fails: true })).stderr).toMatch(
        /wrong\.ts:2:\d+: /,
      );
    }
  });

  test("is named by enumx/esbuild", async () => {
    project.write(buildWith("enumx/esbuild", "src/main.ts"));
    expect((await project.run("bun", ["build.ts"], { fails: true })).stderr).toContain("enumx/bun");
  });
});
