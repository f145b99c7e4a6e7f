// Nuxt and TanStack Start, which each move code between the client's build and the server's.
import { installNode24, installProject } from "./support/project.js";
import {
  expectOnlyOnServer,
  expectPricesInlined,
  PRICES,
  serverModule,
} from "./support/server-only.js";
import { startServer } from "./support/server.js";

/** Nothing of it exists at run time unless the file is expanded. */
const DECLARED = `import { enumx } from "enumx/macro";
export declare enum Tab { Home = 41, About }
enumx(Tab);`;

let node24;
beforeAll(async () => {
  node24 = await installNode24();
});

test("Nuxt expands the app and the server's routes", async () => {
  const project = await installProject("nuxt", {
    manifest: { type: "module" },
    dependencies: { nuxt: "4.7.1" },
    files: {
      "nuxt.config.ts": `
        import enumxRollup from "enumx/rollup";
        import enumxVite from "enumx/vite";
        export default defineNuxtConfig({
          vite: { plugins: [enumxVite()] },
          nitro: { rollupConfig: { plugins: [enumxRollup()] } },
        });`,
      "shared/tab.ts": DECLARED,
      "app/prices.ts": PRICES,
      "app/app.vue": `<script setup lang="ts">
        import { Tab } from "#shared/tab";
        import { Price, Tax } from "./prices";
        const price = Price.ReadInScript;
        </script>
        <template><p>{{ Tab.About }} {{ price }} {{ Tax.ReadInMarkup }}</p></template>`,
      "server/api/tabs.ts": `
        import { names } from "enumx";
        import { Tab } from "#shared/tab";
        export default defineEventHandler(() => [Tab.About, ...names(Tab)]);`,
    },
  });
  const env = { NUXT_TELEMETRY_DISABLED: "1" };
  await project.run(node24, ["node_modules/nuxt/bin/nuxt.mjs", "build"], { env });
  expectPricesInlined(project.readAll(".output/public", ".js"));

  project.write({
    "serve.mjs": `[, , process.env.HOST, process.env.PORT] = process.argv;
      await import("./.output/server/index.mjs");`,
  });
  const { url } = await startServer(project, node24, (host, port) => ["serve.mjs", host, port]);
  expect(await (await fetch(url)).text()).toContain("<p>42 7001 8001</p>");
  expect(await (await fetch(`${url}api/tabs`)).json()).toEqual([42, "Home", "About"]);
});

describe("TanStack Start", () => {
  let project;
  beforeAll(async () => {
    project = await installProject("tanstack", {
      manifest: { type: "module" },
      dependencies: {
        "@tanstack/react-router": "1.171.0",
        "@tanstack/react-start": "1.170.1",
        react: "19.3.1",
        "react-dom": "19.3.1",
        vite: "8.4.4",
      },
      files: {
        "src/auth.ts": serverModule("Role"),
        "src/prices.ts": PRICES,
        "src/router.ts": `
          import { createRouter } from "@tanstack/react-router";
          import { routeTree } from "./routeTree.gen";
          export const getRouter = () => createRouter({ routeTree });`,
        "src/routes/__root.tsx": `
          import { createRootRoute, Outlet, Scripts } from "@tanstack/react-router";
          export const Route = createRootRoute({
            component: () => <html><body><Outlet /><Scripts /></body></html>,
          });`,
        "src/routes/index.tsx": `
          import { createFileRoute } from "@tanstack/react-router";
          import { createServerFn } from "@tanstack/react-start";
          import { Role } from "../auth";
          import { Price, Tax } from "../prices";
          ${DECLARED.replace("export ", "")}
          const getRole = createServerFn().handler(() => Role.Admin);
          export const Route = createFileRoute("/")({ loader: () => getRole(), component: Page });
          function Page() {
            return <p>{[Tab.About, Route.useLoaderData(), Price.ReadInScript, Tax.ReadInMarkup].join(" ")}</p>;
          }`,
        "render.mjs": `
          import server from "./dist/server/server.js";
          console.log(await (await server.fetch(new Request("http://localhost/"))).text());
          process.exit();`,
      },
    });
  });

  test.each(["enumx(), tanstackStart()", "tanstackStart(), enumx()"])(
    "with [%s], a route has its enum, and the client no server code",
    async (plugins) => {
      project.write({
        "vite.config.js": `
          import { tanstackStart } from "@tanstack/react-start/plugin/vite";
          import enumx from "enumx/vite";
          export default { plugins: [${plugins}] };`,
      });
      await project.run(node24, ["node_modules/vite/bin/vite.js", "build"]);
      const client = project.readAll("dist/client", ".js");
      expectOnlyOnServer(["Role"], { server: project.readAll("dist/server", ".js"), client });
      expectPricesInlined(client);
      const { stdout } = await project.run(node24, ["render.mjs"]);
      expect(stdout).toContain("<p>42 5002 7001 8001</p>");
    },
  );
});
