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

test("the app type-checks, builds and runs", async () => {
  await project.run("npm", ["run", "build"]);
  expectNoBuildTools(project.readAll("dist", ".js"));
  await expectAppWorks((await serveFolder(project.path("dist"))).url);
});

test("without the plugin, the page says how to set it up", async () => {
  project.write({
    "forgotten/index.html": '<script type="module" src="../src/tool.ts"></script>',
  });
  await project.run("vite", ["build", "forgotten"]);
  expectNoBuildTools(project.readAll("forgotten/dist", ".js"));
  const { problems } = await openPage((await serveFolder(project.path("forgotten/dist"))).url);
  await eventually(() => expect(problems).toEqual([expect.stringContaining("enumx/vite")]));
});

test("the dev server shows edits and errors, and recovers", async () => {
  const server = await startServer(project, "vite", (host, port) => [
    "--host",
    host,
    "--port",
    port,
  ]);
  const app = await expectAppWorks(server.url);
  await expectEditsShow(project, "src", app);
  await expectRecovery(project, "src", app, "vite-error-overlay");
});
