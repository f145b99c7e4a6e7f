// The first release of the oldest line of each tool that is promised.
import { installProject } from "./support/project.js";

const FILES = {
  "fruit.js": `
    import { enumx, exportedEnum } from "enumx/macro";
    export const Fruit = enumx({ Apple: 3, NeverRead: 4 });
    export const size = exportedEnum([{ small: 1 }, "large"]);`,
  "main.js": `
    import { Fruit, large } from "./fruit.js";
    console.log(Fruit.Apple, large);`,
  "vite.config.mjs": `
    import enumx from "enumx/vite";
    export default { plugins: [enumx()] };`,
};

let project;
beforeAll(async () => {
  project = await installProject("oldest", {
    files: FILES,
    dependencies: {
      "@swc/core": "1.3.0",
      "@swc/jest": "0.2.39",
      jest: "29.0.0",
      rollup: "3.0.0",
      vite: "5.0.0",
    },
  });
});

async function expectInlined(bundle) {
  expect((await project.run("node", [bundle])).stdout).toBe("3 2\n");
  expect(project.read(bundle)).not.toContain("Fruit.Apple");
}

test("Rollup 3 expands and inlines", async () => {
  await project.run("rollup", ["main.js", "-o", "out.mjs", "-p", "enumx/rollup"]);
  await expectInlined("out.mjs");
});

test("Vite 5 expands and inlines in a build", async () => {
  await project.run("vite", ["build", "--ssr", "main.js"]);
  await expectInlined("dist/main.mjs");
});

test("Vite 5 expands in its server", async () => {
  project.write({
    "serve.mjs": `
      import { createServer } from "vite";
      const hmr = { server: (await import("node:http")).createServer() };
      const server = await createServer({ server: { middlewareMode: true, hmr } });
      await server.ssrLoadModule("/main.js");
      await server.close();`,
  });
  expect((await project.run("node", ["serve.mjs"])).stdout).toContain("3 2\n");
});

test.each([
  ["babel-jest", ["babel-jest", { plugins: ["enumx/babel"] }]],
  ["enumx/jest", ["enumx/jest", { transformer: ["@swc/jest", { jsc: { target: "es2022" } }] }]],
])("Jest 29 expands through %s", async (_, transformer) => {
  project.write({
    "a.test.js": `
      const { show } = require("enumx");
      const { exportedEnum } = require("enumx/macro");
      const size = exportedEnum([{ small: 1 }, "large"]);
      test("values", () => expect(show(size, large)).toBe("large::size = 2"));`,
  });
  const config = JSON.stringify({ transform: { "\\.test\\.js$": transformer } });
  const { output } = await project.run("jest", ["--config", config, "--no-cache", "-i"]);
  expect(output).toMatch(/Tests: +1 passed, 1 total/);
});

test("enumx/swc works with @swc/core 1.3", async () => {
  project.write({
    "swc.cjs": `
      const source = require("node:fs").readFileSync("fruit.js", "utf8");
      const options = { filename: "fruit.js", module: { type: "commonjs" } };
      eval(require("enumx/swc").transformSync(source, options).code);
      console.log(exports.large);`,
  });
  expect((await project.run("node", ["swc.cjs"])).stdout).toBe("2\n");
});
