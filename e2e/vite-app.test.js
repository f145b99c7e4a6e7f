import { openPage } from "./support/browser.js";
import {
  expectAppWorks,
  expectEditsShow,
  expectNoBuildTools,
  expectRecovery,
} from "./support/example-app.js";
import { installProject } from "./support/project.js";
import { eventually, serveFolder, startServer } from "./support/server.js";

let project;
beforeAll(async () => {
  project = await installProject("vite-app", { from: "examples/vite" });
});

// Vite's dev server scans every page of the project, and this one has a mistake on purpose.
afterEach(() => project.remove("forgotten"));

test("the app type-checks, builds and runs", async () => {
  await project.run("npm", ["run", "build"]);
  expectNoBuildTools(project.readAll("dist", ".js"));
  await expectAppWorks((await serveFolder(project.path("dist"))).url);
});

test("without the plugin, the macros run in the page, and one that cannot names the set-up", async () => {
  project.write({
    "forgotten/index.html": '<script type="module" src="./main.js"></script>',
    "forgotten/main.js": `
      import { exportedEnum, match } from "enumx/macro";
      import { peeler } from "../src/knives";
      import { Tool } from "../src/tool";
      document.title = [peeler, match(Tool, Tool.hand, { hand: () => "bare" }, () => "armed")].join();
      exportedEnum(["small"]);`,
  });
  await project.run("vite", ["build", "forgotten"]);
  expectNoBuildTools(project.readAll("forgotten/dist", ".js"));
  const { page, problems } = await openPage(
    (await serveFolder(project.path("forgotten/dist"))).url,
  );
  await eventually(() => expect(problems).toEqual([expect.stringContaining("enumx/vite")]));
  expect(await page.title()).toBe("101,bare");
});

test("the dev server shows edits and errors, and recovers", async () => {
  const server = await startServer(project, "vite", (host, port) => [
    "--host",
    host,
    "--port",
    port,
  ]);
  const app = await expectAppWorks(server.url);
  expect(server.output()).not.toMatch(/Failed to run dependency scan|dependencies changed/);
  await expectEditsShow(project, "src", app);
  await expectRecovery(project, "src", app, "vite-error-overlay");
});
