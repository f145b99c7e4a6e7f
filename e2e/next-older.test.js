// Next.js before 16, on the smallest app that has a server part, a client part and a rule of its own.
import { warningsIn } from "./support/next-warnings.js";
import { installProject } from "./support/project.js";
import { startServer } from "./support/server.js";

const APP = {
  "stamp-loader.cjs": 'module.exports = (source) => source.replace("UNSTAMPED", "stamped");',
  "lib/stamp.js": 'export const stamp = "UNSTAMPED";',
  "lib/price.ts": `
    import { enumx } from "enumx/macro";
    export const Price = enumx({ Cheap: 7001, Dear: 7002 as const, NeverRead: 7003 });`,
  "lib/client.tsx": `
    "use client";
    import { enumx } from "enumx/macro";
    import { Price } from "./price.ts";
    const Step = enumx([{ First: 21 }, "Second"]);
    export const Client = ({ text }: { text: string }) => <p>{[text, Step.Second, Price.Dear].join(" ")}</p>;`,
  "app/layout.jsx":
    "export default function Layout({ children }) { return <html><body>{children}</body></html>; }",
  "app/page.jsx": `
    import { show } from "enumx";
    import { enumx } from "enumx/macro";
    import { Client } from "../lib/client.tsx";
    import { stamp } from "../lib/stamp.js";
    const Size = enumx(["Small"]);
    export default function Page() { return <Client text={stamp + " " + show(Size, 0)} />; }`,
};

/** Only expansion knows that the enum is called Size. */
const EXPANDED = "<p>stamped Size.Small = 0 22 7002</p>";

const RULES = '{ rules: { "stamp.js": { loaders: [loader] } } }';
const WEBPACK = `webpack(config) {
  config.module.rules.push({ test: /stamp\\.js$/, enforce: "pre", loader });
  return config;
}`;
/** To trace what a server needs would take longer than the build. */
const NO_TRACING = 'outputFileTracingExcludes: { "*": ["**/*"] }';

function withNext(version, react) {
  let project;
  beforeAll(async () => {
    const dependencies = { next: version, react, "react-dom": react };
    project = await installProject(`next-${parseInt(version)}`, { files: APP, dependencies });
  });

  function configure(settings, options) {
    project.remove(".next");
    project.write({
      "next.config.js": `const loader = require.resolve("./stamp-loader.cjs");
        module.exports = require("enumx/next").withEnumx({ ${settings} }, ${JSON.stringify(options)});`,
    });
  }

  return {
    configure,
    async expectInlinedBuild(html, ...args) {
      const { output } = await project.run("next", ["build", "--no-lint", ...args]);
      expect(warningsIn(output)).toEqual([]);
      expect(project.read(".next/server/app/index.html")).toContain(html);
      expect(project.readAll(".next/static", ".js").includes("NeverRead")).toBe(false);
    },
    /** Gives what the server has printed. */
    async expectDevShows(html, ...args) {
      const argsFor = (host, port) => ["dev", ...args, "--hostname", host, "--port", port];
      const server = await startServer(project, "next", argsFor);
      const page = await (await fetch(server.url)).text();
      await server.stop();
      expect(warningsIn(server.output())).toEqual([]);
      expect(page).toContain(html);
      return server.output();
    },
  };
}

describe("Next.js 15.5", () => {
  const next = withNext("15.5.31", "19.3.1");

  test("builds with Turbopack", () => {
    next.configure(`turbopack: ${RULES}`, { inline: true });
    return next.expectInlinedBuild(EXPANDED, "--turbopack");
  });

  test("inlines with Turbopack by default, and expands the server's code too", () => {
    next.configure("");
    return next.expectInlinedBuild(EXPANDED.replace("stamped", "UNSTAMPED"), "--turbopack");
  });

  test("serves with Turbopack", () => {
    next.configure(`turbopack: ${RULES}`);
    return next.expectDevShows(EXPANDED, "--turbopack");
  });

  test("builds and serves with webpack", async () => {
    next.configure(`${WEBPACK}, ${NO_TRACING}`);
    await next.expectInlinedBuild(EXPANDED);
    await next.expectDevShows(EXPANDED);
  });
});

describe("Next.js 14.2", () => {
  const next = withNext("14.2.35", "18.3.1");

  test("builds and serves with webpack", async () => {
    next.configure(`${WEBPACK}, experimental: { ${NO_TRACING} }`);
    await next.expectInlinedBuild(EXPANDED);
    await next.expectDevShows(EXPANDED);
  });

  test("serves with Turbopack, and says once that the macros run as plain functions", async () => {
    next.configure(`experimental: { turbo: ${RULES} }`);
    const output = await next.expectDevShows(EXPANDED.replace("Size", "Enum"), "--turbo");
    expect(output.match(/^enumx: .*/gm)).toEqual([expect.stringContaining("plain functions")]);
  });
});
