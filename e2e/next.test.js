import { cpSync } from "node:fs";
import { openPage } from "./support/browser.js";
import {
  expectAppWorks,
  expectEditsShow,
  expectNoBuildTools,
  expectRecovery,
  expectText,
} from "./support/example-app.js";
import { warningsIn } from "./support/next-warnings.js";
import { installProject } from "./support/project.js";
import { eventually, startServer } from "./support/server.js";
import { expectOnlyOnServer, serverModule } from "./support/server-only.js";

let project;
let enums;
beforeAll(async () => {
  project = await installProject("next", {
    from: "examples/next",
    dependencies: { jest: "30.5.2" },
  });
  const files = ["enums/fruit.ts", "enums/knives.ts"];
  enums = Object.fromEntries(files.map((file) => [file, project.read(file)]));
});
afterEach(() => project.write(enums));

const startNext = (...args) =>
  startServer(project, "next", (host, port) => [...args, "--hostname", host, "--port", port]);

const macroPackage = (folder, name, main, source) => ({
  [`${folder}/package.json`]: JSON.stringify({
    name,
    version: "1.0.0",
    type: "module",
    main,
    peerDependencies: { enumx: "*" },
  }),
  [`${folder}/${main}`]: `import { enumx } from "enumx/macro";\n${source}`,
});

/** What real projects have beside the example: a font, own rules, packages, the Pages Router. */
async function addExtras() {
  const font = "node_modules/next/dist/next-devtools/server/font/geist-latin.woff2";
  cpSync(project.path(font), project.path("app/extras/font.woff2"));
  project.write({
    ...macroPackage(
      "packages/workspace",
      "workspace",
      "index.ts",
      "export declare enum Shared { A = 31 }\nenumx(Shared);",
    ),
    ...macroPackage(
      "vendor",
      "shipped",
      "index.js",
      'export const Shipped = enumx([{ A: 41 }, "B"]);',
    ),
    "stamp-loader.cjs": 'module.exports = (source) => source.replace("UNSTAMPED", "stamped");',
    "enums/price.ts": `
      import { enumx } from "enumx/macro";
      export const Price = enumx({ Cheap: 7001, Dear: 7002, NeverRead: 7003 });
    `,
    "enums/index.ts": 'export * from "./price";',
    "app/extras/layout.tsx": `
      import { enumx } from "enumx/macro";
      import localFont from "next/font/local";

      const font = localFont({ src: "./font.woff2" });
      const Stamp = enumx([{ First: 21 }, "Second"]);

      export default function Layout({ children }: { children: React.ReactNode }) {
        return <div className={font.className}><p id="stamp">UNSTAMPED {Stamp.Second}</p>{children}</div>;
      }
    `,
    "app/extras/page.tsx": `
      "use client";
      import { nameOf } from "enumx";
      import { Shipped } from "shipped";
      import { Shared } from "workspace";
      import { Price } from "../../enums";

      export default function Page() {
        return <p id="values">{[nameOf(Shared, Shared.A), Shared.A, Shipped.B, Price.Dear].join(" ")}</p>;
      }
    `,
    "pages/older.jsx": `
      import { Shipped } from "shipped";
      export const getServerSideProps = () => ({ props: { value: Shipped.A } });
      export default function Older({ value }) { return <p id="older">{value + Shipped.B}</p>; }
    `,
    "enums/auth.ts": serverModule("Role"),
    "pages/guarded.tsx": `
      import { Price } from "../enums";
      import { Role } from "../enums/auth";
      export const getServerSideProps = () => ({ props: { role: Role.Admin } });
      export default function Guarded({ role }: { role: number }) {
        return <p id="guarded">{[role, Price.Dear].join(" ")}</p>;
      }
    `,
    "shipped.d.ts": 'declare module "shipped" { export const Shipped: { A: 41; B: 42 } }',
  });
  await project.run("npm", ["pack", "./vendor"]);
  await project.install("./shipped-1.0.0.tgz", "./packages/workspace", "--install-links=false");
  project.remove("next.config.ts");
}

const configWith = (options) => ({
  "next.config.mjs": `
    import { withEnumx } from "enumx/next";

    const loader = import.meta.dirname + "/stamp-loader.cjs";
    export default withEnumx(async () => ({
      // The build with no options checks the types for all.
      typescript: { ignoreBuildErrors: ${options !== undefined} },
      // With webpack, to trace what a server needs would take longer than the build.
      outputFileTracingExcludes: process.env.TURBOPACK ? {} : { "*": ["**/*"] },
      experimental: { turbopackFileSystemCacheForBuild: true },
      // A rule for a script would turn Turbopack's default inlining off.
      turbopack: { rules: ${options ? '{ "layout.tsx": { loaders: [loader] } }' : "{}"} },
      webpack(config) {
        config.module.rules.push({ test: /extras.layout\\.tsx$/, enforce: "pre", loader });
        return config;
      },
    }), ${JSON.stringify({ types: true, ...options })});
  `,
});

test("enumx/jest runs before the transformer of next/jest", async () => {
  project.write({
    "jest.config.mjs": `
      import nextJest from "next/jest.js";

      export default async () => {
        const config = await nextJest({ dir: "." })()();
        for (const [pattern, transformer] of Object.entries(config.transform)) {
          config.transform[pattern] = ["enumx/jest", { transformer }];
        }
        return config;
      };
    `,
    "picker.test.jsx": `
      import { renderToString } from "react-dom/server";
      import Page from "./app/page";
      test("renders", () => expect(renderToString(<Page />)).toContain("peeler::Tool = 101"));
    `,
  });
  expect((await project.run("jest", ["--no-cache"])).output).toMatch(/Tests: +1 passed, 1 total/);
});

test.each(["--turbopack", "--webpack"])(
  "next dev %s shows edits and errors, and recovers",
  async (bundler) => {
    const server = await startNext("dev", bundler);
    const app = await expectAppWorks(server.url);
    expect(warningsIn(server.output())).toEqual([]);
    await expectEditsShow(project, "enums", app);
    await expectRecovery(project, "enums", app, "[data-nextjs-dialog]");
    project.write({
      "enums/new.ts":
        'import { exportedEnum } from "enumx/macro"; const E = exportedEnum(["fig"]);',
    });
    await eventually(() => expect(project.read("enumx-env.d.ts")).toContain("fig: 0"), 30_000);
    await app.page.close();
    await server.stop();
    project.remove(".next", "enums/new.ts", "enumx-env.d.ts");
  },
);

// Last, since it adds to the example.
describe("next build", () => {
  beforeAll(() => {
    project.remove("picker.test.jsx");
    return addExtras();
  });

  async function build(bundler, options) {
    project.write(configWith(options));
    project.remove("enumx-env.d.ts");
    const { output } = await project.run("npm", ["run", "build", "--", bundler]);
    expect(warningsIn(output)).toEqual([]);
    expect(output).not.toMatch(/build encountered|babel/i);
    const bundle = project.readAll(".next/static", ".js");
    expectNoBuildTools(bundle);
    expectOnlyOnServer(["Role"], {
      server: project.readAll(".next/server", ".js"),
      client: bundle,
    });
    return bundle;
  }

  async function expectSiteWorks(price, stamp = "stamped") {
    const server = await startNext("start");
    await expectAppWorks(server.url);

    const { page, problems } = await openPage(`${server.url}extras`);
    await expectText(page, "#stamp", `${stamp} 22`);
    await expectText(page, "#values", `A 31 42 ${price}`);
    const fonts = () => document.fonts.ready.then((all) => [...all].map(({ status }) => status));
    expect(await page.evaluate(fonts)).toContain("loaded");
    await page.goto(`${server.url}older`);
    await expectText(page, "#older", "83");
    await page.goto(`${server.url}guarded`);
    await expectText(page, "#guarded", `5002 ${price}`);
    expect(problems).toEqual([]);
    await server.stop();
  }

  test("Turbopack inlines across files with no options", async () => {
    expect(await build("--turbopack")).not.toContain("NeverRead");
    await expectSiteWorks(7002, "UNSTAMPED");
  });

  test.each([
    ["--turbopack", { inline: true }],
    ["--webpack", {}],
  ])(
    "%s with %j inlines across files, and a warm cache gives no stale value",
    async (bundler, options) => {
      expect(await build(bundler, options)).not.toContain("NeverRead");
      await expectSiteWorks(7002);

      project.edit("enums/price.ts", "7002", "8002");
      await build(bundler, options);
      await expectSiteWorks(8002);
      project.edit("enums/price.ts", "8002", "7002");
    },
  );
});
