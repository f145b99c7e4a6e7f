// Vue, SvelteKit, Astro and React Router, in development, in a build and on the server, from one
// install.
import { join } from "node:path";
import { MARKUP_CASES } from "../__tests__/support/markup-cases.js";
import { openPage } from "./support/browser.js";
import { FORMS_FILES, FORMS_TEXT } from "./support/component-forms.js";
import { installNode24, installProject } from "./support/project.js";
import { packageRoot } from "./support/run.js";
import { eventually, serveFolder, startServer } from "./support/server.js";
import {
  expectOnlyOnServer,
  expectPricesInlined,
  PRICES,
  serverModule,
} from "./support/server-only.js";

const env = { ASTRO_DISABLE_UPDATE_CHECK: "true" };
const VITE = "../node_modules/vite/bin/vite.js";
const ASTRO = "../node_modules/astro/bin/astro.mjs";
const ROUTER = "../node_modules/.bin/react-router";
const IMPORT = 'import { enumx, exportedEnum } from "enumx/macro";';

let node24;
let project;
beforeAll(async () => {
  node24 = await installNode24();
  project = await installProject("components", {
    from: "e2e/fixtures/components",
    files: {
      ...FORMS_FILES,
      "vue/prices.ts": PRICES,
      "kit/src/lib/prices.ts": PRICES,
      "kit/src/lib/server/auth.ts": serverModule("Role"),
      "kit/src/lib/server/plans.ts": serverModule("Plan"),
      "router/app/prices.ts": PRICES,
      "router/app/auth.ts": serverModule("Role"),
      "router/app/plans.ts": serverModule("Plan", 'import "./db.server";'),
      "router/app/db.server.ts": serverModule("Table"),
    },
    manifest: { type: "module" },
    dependencies: {
      "@react-router/dev": "8.5.5",
      "@rspack/core": "2.3.7",
      "@sveltejs/kit": "3.5.3",
      "@sveltejs/vite-plugin-svelte": "7.3.3",
      "@vitejs/plugin-vue": "6.1.1",
      astro: "7.5.1",
      "esbuild-loader": "4.5.0",
      react: "19.3.1",
      "react-dom": "19.3.1",
      "react-router": "8.5.5",
      svelte: "5.61.1",
      vite: "8.4.4",
      vue: "3.5.47",
      "vue-loader": "17.4.2",
      webpack: "5.113.0",
    },
  });
});

const app = (name) => project.subproject(name);
const run = (name, args, options) => app(name).run(node24, args, { env, ...options });
const serve = (name, args) =>
  startServer(app(name), node24, (host, port) => [...args, "--host", host, "--port", port], {
    env,
  });
const textOf = (html) => html.replace(/<!--.*?-->/g, "");
const expectText = (page, selector, text) =>
  eventually(async () => expect((await page.textContent(selector)).trim()).toBe(text), 30_000);

function expectRendered(html) {
  expect(textOf(html)).toContain(`>${FORMS_TEXT}</p>`);
  expect(textOf(html)).toMatch(/>3 41px 61<\/p>[^]*>\s*stop\s*</);
}

async function expectWorkingPage(url) {
  const { page, problems } = await openPage(url);
  await expectText(page, "#forms", FORMS_TEXT);
  await expectText(page, "#parts", "3 41px 61");
  await page.click("button");
  await expectText(page, "button", "go");
  expect(problems).toEqual([]);
  return { page, problems };
}

test("the frameworks' own parsers find what the shared reader finds", async () => {
  project.write({
    "cases.json": JSON.stringify(MARKUP_CASES),
    "read.cjs": `const folder = ${JSON.stringify(join(packageRoot, "build/modules/components/"))};
      const { scriptElementsByFrameworkParser } = require(folder + "framework-parsers.js");
      const { scriptElementsIn } = require(folder + "markup.js");
      const shown = (found) => found?.map((s) => [s.start, s.end, ...s.attributes.keys()].join()).sort();
      const rows = Object.entries(require("./cases.json")).map(([file, [text]]) => {
        const framework = file.split(".")[1];
        return [file, shown(scriptElementsByFrameworkParser(text, file, framework)), shown(scriptElementsIn(text, framework))];
      });
      console.log(JSON.stringify(rows.filter(([file]) => !/astro$|^src/.test(file))));`,
  });
  const rows = JSON.parse((await project.run("node", ["read.cjs"])).stdout);
  // Svelte cannot parse a style that a preprocessor has yet to compile.
  expect(rows.filter(([, own]) => !own).map(([file]) => file)).toEqual(["scss.svelte"]);
  for (const [file, own, shared] of rows) expect([file, own ?? shared]).toEqual([file, shared]);
});

describe("Vue", () => {
  test("in development, with hot updates", async () => {
    const server = await serve("vue", [VITE]);
    const { page, problems } = await expectWorkingPage(server.url);

    app("vue").edit("Props.vue", "Small = FIRST", "Small = FIRST + 10");
    await expectText(page, "#parts", "3 51px 61");
    app("vue").edit("Props.vue", "Small = FIRST + 10", "Small = FIRST");
    await expectText(page, "#parts", "3 41px 61");
    // A change to the template alone keeps the state, and can use a macro that it did not before.
    app("vue").edit("App.vue", "go }) }}", "go }) }}{{ enumx({ A: 7 }).A }}");
    await expectText(page, "button", "go7");
    app("vue").edit("App.vue", "{{ enumx({ A: 7 }).A }}", "");
    expect(problems).toEqual([]);
    await page.close();
    await server.stop();
  });

  test("in a build, with imported enums inlined", async () => {
    await run("vue", [VITE, "build"]);
    const { page } = await expectWorkingPage((await serveFolder(app("vue").path("dist"))).url);
    await expectText(page, "#prices", "7001 8001");
    expectPricesInlined(app("vue").readAll("dist", ".js"));
  });

  test("on the server, built or not", async () => {
    const load = 'import { runnerImport } from "vite"; import config from "./vite.config.mjs";';
    const script = `${load} await runnerImport("./server.js", config);`;
    expectRendered((await run("vue", ["--input-type=module", "-e", script])).stdout);
    await run("vue", [VITE, "build", "--ssr", "server.js"]);
    expectRendered((await run("vue", ["dist/server.js"])).stdout);
  });

  test.each([
    ["webpack", "development"],
    ["webpack", "production"],
    ["rspack", "production"],
  ])("with vue-loader, in %s for %s", async (bundler, mode) => {
    await run("vue", ["pack.cjs", bundler, mode]);
    const { stdout } = await run("vue", ["packed/main.cjs"]);
    expectRendered(stdout);
    expect(stdout).toContain(">7001 8001</p>");
    // No minifier runs, so the objects stay in any case.
    const reads =
      app("vue")
        .read("packed/main.cjs")
        .match(/\.ReadIn\w+/g) ?? [];
    expect(reads).toEqual(mode === "production" ? [] : expect.arrayContaining([".ReadInScript"]));
  });

  test("a build names the place of an export in <script setup>, and the fix", async () => {
    const script = `${IMPORT}\nconst E = exportedEnum(["a"]);`;
    app("vue").write({ "Bad.vue": `<template>a</template>\n<script setup>${script}</script>` });
    const { output } = await run("vue", [VITE, "build", "--ssr", "Bad.vue"], { fails: true });
    expect(output).toMatch(/Bad\.vue:3:\d+/);
    expect(output).toContain("Move the call to a plain <script>");
  });
});

describe("SvelteKit", () => {
  async function expectWorkingServer(args) {
    const server = await serve("kit", [VITE, ...args]);
    expectRendered(await (await fetch(server.url)).text());
    const { page } = await expectWorkingPage(server.url);
    await expectText(page, "#parts", "3 42px 62");
    await page.goto(`${server.url}prices`);
    await expectText(page, "#prices", "5002 5001 7001 8001");
    await page.close();
    await server.stop();
  }

  test("in development", () => expectWorkingServer(["dev"]));

  test("in a build, with imported enums inlined and no server code in the client", async () => {
    await run("kit", [VITE, "build"]);
    await expectWorkingServer(["preview"]);
    const [server, client] = ["server", "client"].map((side) =>
      app("kit").readAll(`.svelte-kit/output/${side}`, ".js"),
    );
    expectOnlyOnServer(["Role", "Plan"], { server, client });
    expectPricesInlined(client);
  });
});

describe("React Router", () => {
  test.each(["enumx(), reactRouter()", "reactRouter(), enumx()"])(
    "a build with [%s] inlines, and keeps what a loader imports out of the client",
    async (plugins) => {
      app("router").write({
        "vite.config.mjs": `import { reactRouter } from "@react-router/dev/vite";
          import enumx from "enumx/vite";
          export default { plugins: [${plugins}] };`,
      });
      await run("router", [ROUTER, "build"]);
      const [server, client] = ["server", "client"].map((side) =>
        app("router").readAll(`build/${side}`, ".js"),
      );
      expectOnlyOnServer(["Role", "Plan", "Table"], { server, client });
      expectPricesInlined(client);
      const { stdout } = await run("router", ["render.mjs", "role", "plan"]);
      expect(stdout).toMatch(/<p>5002 7001 8001<\/p>[^]*<p>5001<\/p>/);
    },
  );
});

describe("Astro", () => {
  async function expectWorkingSite(url) {
    const { page, problems } = await openPage(url);
    await expectText(page, "#forms", FORMS_TEXT);
    await expectText(page, "#parts", "3");
    await expectText(page, "button", "go");
    await expectText(page, "output", "green Green");
    expect(problems).toEqual([]);
    await page.close();
  }

  test("in development", async () => {
    // With this flag the server stays in the foreground wherever it is started.
    const server = await serve("astro", [ASTRO, "dev", "--ignore-lock"]);
    await expectWorkingSite(`${server.url}Green`);
    await server.stop();
  });

  test("in a build", async () => {
    await run("astro", [ASTRO, "build"]);
    const { url } = await serveFolder(app("astro").path("dist"));
    await expectWorkingSite(`${url}Green/index.html`);
  });
});
