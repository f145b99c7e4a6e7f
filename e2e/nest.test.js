import { installProject } from "./support/project.js";

// With the Swagger plugin in nest-cli.json, ts-loader checks types, and so those of the expanded text.
const WEBPACK = ["--builder", "webpack"];

let app;
let before;

/** Builds the app, and gives its code and what it shows of its enums. */
async function buildAndRun(...args) {
  await app.run("nest", ["build", ...args]);
  const { stdout } = await app.run("node", ["dist/main.js"]);
  return { code: app.readAll("dist", ".js"), seen: JSON.parse(stdout) };
}

beforeAll(async () => {
  app = await installProject("nest", { from: "e2e/fixtures/nest" });
  before = { tsc: (await buildAndRun()).seen, webpack: (await buildAndRun(...WEBPACK)).seen };
  const { stderr } = await app.run("enumx", ["adopt", "--write"]);
  expect(stderr).toMatch(/^Adopted 4 enums in 3 files/);
});

test("the app relies on its enums' metadata and keys", () => {
  const { created, refused, found, swagger, schema } = before.tsc;
  expect([created[0], refused[0]]).toEqual([201, 400]);
  expect(found[1]).toMatchObject({
    isStaff: true,
    isFalling: true,
    name: "Admin",
    found: [{ plan: 1 }],
  });
  expect(swagger.components.schemas.NewAccount.properties).toMatchObject({
    role: { type: "number", enum: expect.arrayContaining([0, 5, 6]) },
    theme: { type: "string" },
  });
  expect(schema[0].sql).toContain('"role" integer NOT NULL, "theme" varchar NOT NULL');
});

test.each([
  ["the default builder, with no set-up", "tsc", [], false],
  ["webpack, with no set-up", "webpack", WEBPACK, false],
  [
    "webpack and the plugin",
    "webpack",
    [...WEBPACK, "--webpackPath", "with-enumx.config.js"],
    true,
  ],
])("it behaves the same after adopt under %s", async (_, builder, args, isExpanded) => {
  const { code, seen } = await buildAndRun(...args);
  expect(seen).toEqual(before[builder]);
  expect(code.includes("enumx/macro")).toBe(!isExpanded);
});
