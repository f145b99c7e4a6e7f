// What Vite does beside a plain build: its server, workers, components, and Vitest.
import { readdirSync } from "node:fs";
import { runInNewContext } from "node:vm";
import { addOrchard, CYCLE } from "./support/bundled-sources.js";
import { installProject } from "./support/project.js";
import { eventually, startServer } from "./support/server.js";

describe.each(["8.4.4", "7.3.8"])("Vite %s", (version) => {
  let project;

  beforeAll(async () => {
    project = await installProject(`bundlers-vite-${version}`, {
      from: "e2e/fixtures/vite",
      manifest: { type: "module" },
      dependencies: {
        vite: version,
        vitest: "4.1.12",
        vue: "3.5.47",
        "@vitejs/plugin-vue": "6.1.1",
      },
    });
    addOrchard(project);
  });

  test("a build expands and inlines a worker", async () => {
    await project.run("vite", ["build"]);
    const worker = readdirSync(project.path("dist/assets")).find((name) =>
      name.startsWith("worker"),
    );
    const code = project.read(`dist/assets/${worker}`);
    const log = jest.fn();
    runInNewContext(code, { console: { log } });
    expect(log.mock.calls).toEqual([[77, 1]]);
    expect(code).not.toContain("Apple");
  });

  test("a build inlines in a cycle of imports", async () => {
    project.write(CYCLE);
    await project.run("vite", ["build", "--ssr", "cycle/a.js"]);
    expect((await project.run("node", ["dist/a.js"])).stdout).toBe("2 1\n");
    expect(project.read("dist/a.js")).not.toContain(".Member");
  });

  test("the server side expands components and a dependency, built or not", async () => {
    const expected = "2 11 <p>8 3</p>\n";
    expect((await project.run("node", ["load-on-server.mjs"])).stdout).toContain(expected);
    await project.run("vite", ["build", "--ssr", "src/server.ts"]);
    expect((await project.run("node", ["dist/server.js"])).stdout).toBe(expected);
  });

  test("a second server environment expands a dependency, pre-bundled or not", async () => {
    project.write({
      "src/edge.js": `import { show } from "enumx"; import { Tree } from "orchard";
        console.log(show(Tree, 11));`,
      "environments.mjs": `
        import { createBuilder, createServer, createServerModuleRunner } from "vite";

        const edge = { build: { outDir: "edge", rollupOptions: { input: "src/edge.js" } } };
        const prebundled = { optimizeDeps: { include: ["orchard"], exclude: ["enumx"] } };
        const server = await createServer({
          cacheDir: "edge-cache",
          environments: { edge, prebundled },
          server: { middlewareMode: true, ws: false, watch: null },
        });
        for (const name of ["edge", "prebundled"]) {
          await createServerModuleRunner(server.environments[name], { hmr: false }).import("/src/edge.js");
        }
        await server.close();

        const builder = await createBuilder({ environments: { edge }, logLevel: "error" });
        await builder.build(builder.environments.edge);
        await import("./edge/edge.js");`,
    });
    const { stdout } = await project.run("node", ["environments.mjs"]);
    expect(stdout.match(/\S+ = 11/g)).toEqual(Array(3).fill("Tree.Pear = 11"));
  });

  test("the dev server expands a pre-bundled dependency, and recovers from an error", async () => {
    const server = await startServer(project, "vite", (host, port) => [
      "--host",
      host,
      "--port",
      port,
      "--strictPort",
    ]);
    const get = async (path) => {
      const response = await fetch(new URL(path, server.url));
      return { status: response.status, text: await response.text() };
    };

    const [dependency] = /\/node_modules\/\.vite\/deps\/orchard\.js[^"]*/.exec(
      (await get("/src/main.ts")).text,
    );
    expect((await get(dependency)).status).toBe(200);
    const script =
      'import { Tree } from "./node_modules/.vite/deps/orchard.js"; console.log(Tree.Pear);';
    expect((await project.run("node", ["--input-type=module", "-e", script])).stdout).toBe("11\n");

    project.edit("src/fruit.ts", "Banana = 2", "Banana = unknown");
    await eventually(async () => expect((await get("/src/fruit.ts")).status).toBe(500));
    await eventually(() =>
      expect(server.output()).toMatch(/Fruit\.Banana[^]*src\/fruit\.ts:5:\d+/),
    );
    project.edit("src/fruit.ts", "Banana = unknown", "Banana = 2");
    await eventually(async () => expect((await get("/src/fruit.ts")).text).toMatch(/Banana"?: 2/));
    expect(server.output()).not.toContain("optimized dependencies changed");
    await server.stop();
  });

  test("Vitest has the same values, its mocks, and the right line", async () => {
    expect((await project.run("vitest", ["run"])).output).toMatch(/Tests\s+2 passed/);
    const { output } = await project.run("vitest", ["run"], { env: { FAIL: "1" }, fails: true });
    expect(output).toContain("src/values.test.ts:18:");
  });
});
