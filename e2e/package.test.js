import { cpSync, existsSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { createProject } from "../__tests__/support/sandbox.js";
import { exports } from "../package.json";
import { installProject, tarball } from "./support/project.js";
import { packageRoot, run } from "./support/run.js";

const BABEL = { "@babel/cli": "7.29.20", "@babel/core": "7.29.20", "babel-plugin-macros": "3.1.0" };

const APP = {
  "babel.config.json": '{ "plugins": ["macros"] }',
  "src/main.js": `
    import { nameOf } from "enumx";
    import { enumx } from "enumx/macro";
    import { exportedEnum } from "enumx/enum.macro";

    const Fruit = enumx(["Apple", { Banana: 5 }, "Cherry"]);
    export const size = exportedEnum(["small", "large"]);
    console.log(Fruit.Cherry, nameOf(Fruit, 5), large);
  `,
};

const installApp = (name, options) =>
  installProject(name, {
    files: APP,
    dependencies: BABEL,
    manifest: { type: "module" },
    ...options,
  });

async function expectAppRuns(project) {
  await project.run("babel", ["src", "--out-dir", "dist"]);
  expect((await project.run("node", ["dist/main.js"])).stdout).toBe("6 Banana 1\n");
}

/** A repository that holds the working tree, less what git ignores. */
async function commitCheckout() {
  const folder = join(createProject(), "repository");
  const list = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  const files = (await run(packageRoot, "git", list)).stdout.split("\0");
  for (const file of files.filter((name) => name && existsSync(join(packageRoot, name)))) {
    cpSync(join(packageRoot, file), join(folder, file));
  }
  const settings = ["user.name=test", "user.email=test@localhost", "commit.gpgsign=false"];
  await run(folder, "git", ["init"]);
  await run(folder, "git", ["add", "."]);
  await run(folder, "git", [
    ...settings.flatMap((each) => ["-c", each]),
    "commit",
    "-m",
    "Snapshot",
  ]);
  return folder;
}

test("installed from a git URL, it needs only babel-plugin-macros", async () => {
  const enumx = `git+${pathToFileURL(await commitCheckout())}`;
  await expectAppRuns(await installApp("from-git", { enumx }));
});

describe("installed from the tarball", () => {
  let project;
  let printed;
  beforeAll(async () => {
    project = await installApp("from-tarball", { enumx: false });
    printed = (await project.install(tarball)).output;
  });

  test("the install prints no warning", () => expect(printed).not.toMatch(/warn/i));

  test("it needs only babel-plugin-macros", () => expectAppRuns(project));

  test("each link in its docs leads to a file that it holds", () => {
    const installed = project.subproject("node_modules/enumx");
    const docs = readdirSync(installed.path("docs")).map((name) => `docs/${name}`);
    const pages = ["README.md", ...docs.filter((name) => name.endsWith(".md"))];
    const targets = pages.flatMap((page) =>
      Array.from(installed.read(page).matchAll(/\]\((?!https?:)([^)#]+)/g), ([, target]) =>
        join(dirname(page), target),
      ),
    );
    expect(targets).toContain("docs/setup.md");
    expect(targets.filter((target) => !installed.has(target))).toEqual([]);
  });

  test("each entry loads by import and by require, with no `.default`", async () => {
    const uses = {
      ".": "nameOf",
      "./macro": "blockEnum",
      "./enum.macro": "blockEnum",
      "./internal": "define",
      "./next": "withEnumx",
      "./swc": "transformSync",
      "./jest": "createTransformer",
      "./expand": "macroexpand",
    };
    const entries = Object.keys(exports).filter(
      (entry) => !/register|eslint|package\.json/.test(entry),
    );
    const program = (load) =>
      entries
        .map((entry, index) => {
          const binding = entry in uses ? `{ ${uses[entry]}: f${index} }` : `f${index}`;
          return `${load(binding, entry.replace(".", "enumx"))}\nconsole.log("${entry}", typeof f${index});`;
        })
        .join("\n");
    project.write({
      "imports.js":
        program((binding, name) => `import ${binding.replace(":", " as")} from "${name}";`) +
        '\nimport "enumx/register";',
      "requires.cjs":
        program((binding, name) => `const ${binding} = require("${name}");`) +
        '\nrequire("enumx/register");',
    });
    const expected = entries.map((entry) => `${entry} function\n`).join("");
    expect((await project.run("node", ["imports.js"])).output).toBe(expected);
    expect((await project.run("node", ["requires.cjs"])).output).toBe(expected);
  });

  test("enumx/swc asks for @swc/core, and works once that is there", async () => {
    project.write({
      "swc.js": `
        import { readFileSync, writeFileSync } from "node:fs";
        import { transform, transformSync } from "enumx/swc";

        const args = [readFileSync("src/main.js", "utf8"), { filename: "src/main.js" }];
        writeFileSync("sync.js", transformSync(...args).code);
        writeFileSync("async.js", (await transform(...args)).code);
        await import("./sync.js");
        await import("./async.js");
      `,
    });
    expect((await project.run("node", ["swc.js"], { fails: true })).stderr).toContain(
      "needs @swc/core",
    );
    await project.install("--save-exact", "@swc/core@1.16.31");
    expect((await project.run("node", ["swc.js"])).stdout).toBe("6 Banana 1\n".repeat(2));
  });
});

describe("a published library", () => {
  let project;

  async function publishAndInstall(name, files, build) {
    const manifest = {
      name,
      version: "1.0.0",
      type: "module",
      exports: "./dist/index.js",
      files: ["dist"],
      dependencies: { enumx: "*" },
    };
    const library = project.subproject(`sources/${name}`);
    library.write({
      ...files,
      "package.json": JSON.stringify({ ...manifest, scripts: { prepack: build } }),
    });
    await library.run("npm", ["pack"]);
    await project.install(library.path(`${name}-1.0.0.tgz`));
  }

  beforeAll(async () => {
    const dependencies = { ...BABEL, "@babel/preset-typescript": "7.29.17", typescript: "5.9.3" };
    project = await installProject("library-user", { dependencies, manifest: { type: "module" } });
  });

  test("that was built with the macros needs no set-up, and keeps its types", async () => {
    const compilerOptions = {
      module: "nodenext",
      strict: true,
      types: [],
      declaration: true,
      outDir: "dist",
    };
    const files = {
      "tsconfig.json": JSON.stringify({ compilerOptions, include: ["src"] }),
      "babel.config.json":
        '{ "plugins": ["enumx/babel"], "presets": ["@babel/preset-typescript"] }',
      "src/index.ts": `
        import { blockEnum, enumx } from "enumx/macro";
        export const Colour = enumx(["Red", "Green"]);
        export declare enum Shade { Light = 1, Dark = 2 }
        enumx(Shade);
        export const Op = blockEnum(["nop"], { name: "Op", blockLength: 10, numBlocks: 2 });
      `,
    };
    await publishAndInstall(
      "built",
      files,
      "babel src --extensions .ts --out-dir dist && tsc --emitDeclarationOnly",
    );
    project.write({
      "uses-built.ts": `
        import { Colour, Op, Shade } from "built";
        import { addInBlock, getModule, nameOf } from "enumx";
        const green: 1 = Colour.Green;
        console.log(green, nameOf(Shade, Shade.Dark), addInBlock(Op, 2, ["x"]).x, getModule(Op));
      `,
    });
    await project.run("tsc", ["--strict", "--module", "nodenext", "uses-built.ts"]);
    const { stdout } = await project.run("node", ["uses-built.js"]);
    expect(stdout).toBe("1 Dark 11 built/src/index.ts\n");
  });

  test("that ships macro calls is expanded by its user's set-up", async () => {
    await publishAndInstall("unexpanded", { "dist/index.js": APP["src/main.js"] });
    project.write({
      "uses-unexpanded.js": 'import { small } from "unexpanded";\nconsole.log(small);',
    });
    const { stdout } = await project.run("node", [
      "--import",
      "enumx/register",
      "uses-unexpanded.js",
    ]);
    expect(stdout).toBe("6 Banana 1\n0\n");
  });
});
