import { addOrchard } from "./support/bundled-sources.js";
import { expectAppWorks, expectNoBuildTools, expectText } from "./support/example-app.js";
import { installProject } from "./support/project.js";
import { expectPricesInlined, PRICES } from "./support/server-only.js";
import { serveFolder } from "./support/server.js";

/** What matters of the options that Create React App gives a new TypeScript project. */
const TEMPLATE_OPTIONS = {
  target: "es5",
  lib: ["dom", "esnext"],
  module: "esnext",
  moduleResolution: "node",
  strict: true,
  isolatedModules: true,
  skipLibCheck: true,
  allowJs: true,
  jsx: "react-jsx",
};

let project;
beforeAll(async () => {
  project = await installProject("cra", { from: "examples/cra" });
});

async function buildAndOpen(script) {
  const { output } = await project.run("npm", ["run", script]);
  expect(output).toContain("Compiled successfully");
  expectNoBuildTools(project.readAll("build", ".js"));
  return expectAppWorks((await serveFolder(project.path("build"))).url);
}

const runTests = (...args) => project.run("npm", ["test", "--", "--no-cache", "-i", ...args]);

describe("in JavaScript", () => {
  test("its tests pass, with coverage", async () => {
    const { output } = await runTests("--coverage");
    expect(output).toMatch(/Tests: +1 passed, 1 total/);
    expect(output).toMatch(/App\.js +\| +100 \|/);
  });
});

describe("in JavaScript and TypeScript 4.9", () => {
  beforeAll(async () => {
    project.write({
      "tsconfig.json": JSON.stringify({ compilerOptions: TEMPLATE_OPTIONS, include: ["src"] }),
      "src/ripeness.ts": `
        import { nameOf } from "enumx";
        import { enumx, exportedEnum, match, type Instance } from "enumx/macro";

        export declare enum Ripeness { Green = 1, Ripe = 2 }
        enumx(Ripeness);

        export const Shelf = enumx(["Low", { High: 10 }, "Top"]);
        export const crate = exportedEnum(["wood", "card"]);

        export function place(ripeness: Ripeness): Instance<typeof Shelf> {
          return match(Ripeness, ripeness, { Green: () => Shelf.Low, Ripe: () => Shelf.Top });
        }
        export const placeName = (ripeness: Ripeness): string => nameOf(Shelf, place(ripeness));
      `,
      "src/title.ts": `
        import { card, placeName, Ripeness, Shelf } from "./ripeness";

        const exact: [11, 1] = [Shelf.Top, card];
        // @ts-expect-error
        export const wrong: 12 = Shelf.Top;
        document.title = [placeName(Ripeness.Ripe), ...exact].join(" ");
      `,
      "src/title.test.js": `
        import "./title";
        test("sets the title", () => expect(document.title).toBe("Top 11 1"));
      `,
    });
    project.edit("src/index.js", "import { App }", 'import "./title";\nimport { App }');
    await project.run("enumx", ["types", "src"]);
  });

  test("the app type-checks, builds and runs", async () => {
    const { page } = await buildAndOpen("build");
    await expectText(page, "#fruit", "Fruit.Apple = 0");
    expect(await page.title()).toBe("Top 11 1");
  });

  test("its tests pass", async () => {
    expect((await runTests()).output).toMatch(/Tests: +2 passed, 2 total/);
  });

  test("with CRACO, reads are inlined across files, and a dependency is expanded", async () => {
    addOrchard(project);
    project.write({
      "src/prices.ts": PRICES,
      "src/bill.js": `
        import { nameOf } from "enumx";
        import { Tree } from "orchard";
        import { Price, Tax } from "./prices";
        import { Fruit } from "./fruit";
        window.bill = [Price.ReadInScript, Tax.ReadInMarkup, Tree.Pear];
        window.nameOfFruit = (fruit) => nameOf(Fruit, fruit);
      `,
    });
    project.edit("src/index.js", "import { App }", 'import "./bill";\nimport { App }');

    const { page } = await buildAndOpen("build:inlined");
    expect(await page.title()).toBe("Top 11 1");
    const shown = await page.evaluate(() => [...window.bill, window.nameOfFruit(6)]);
    expect(shown).toEqual([7001, 8001, 11, "Cherry"]);
    const bundle = project.readAll("build", ".js");
    expectPricesInlined(bundle);
    expect(bundle.match(/\bPear\b/g)).toBeNull();
  });

  test("a mistake stops the build, with its file and line", async () => {
    project.edit("src/ripeness.ts", '"Top"]', '"Low"]');
    const { output } = await project.run("npm", ["run", "build"], { fails: true });
    expect(output).toMatch(/ripeness\.ts[^]*> +8 \|/);
  });
});
