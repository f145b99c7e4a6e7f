// A library that bundles what it uses of enumx, installed where there is no enumx.
import { installProject } from "./support/project.js";

const USER = `
  import { Colour, instances, parseColour, Shade, shadeName } from "paints";

  const green: 1 = Colour.Green;
  const all: readonly (0 | 1)[] = instances(Colour);
  // @ts-expect-error
  const wrong: 0 = Colour.Green;
  console.log(green, all.join(), parseColour("Red"), shadeName(Shade.Dark));
`;

let library;
beforeAll(async () => {
  library = await installProject("library-builder", {
    from: "e2e/fixtures/library",
    dependencies: { tsdown: "0.21.10", tsup: "8.5.1", typescript: "5.9.3" },
  });
  // As a library has them: for development only, so that they are bundled or left behind.
  const { dependencies } = JSON.parse(library.read("package.json"));
  const manifest = { name: "paints", version: "1.0.0", type: "module", exports: "./dist/index.js" };
  library.write({
    "package.json": JSON.stringify({ ...manifest, files: ["dist"], devDependencies: dependencies }),
  });
});

test.each(["tsup", "tsdown"])("built with %s, it runs and keeps its types", async (tool) => {
  library.remove("dist");
  await library.run(tool);
  await library.run("npm", ["pack"]);

  const user = await installProject(`${tool}-user`, {
    files: { "main.ts": USER },
    manifest: { type: "module" },
    enumx: library.path("paints-1.0.0.tgz"),
  });
  expect(user.has("node_modules/enumx")).toBe(false);
  const tsc = library.path("node_modules/.bin/tsc");
  await user.run(tsc, ["--strict", "--module", "nodenext", "main.ts"]);
  expect((await user.run("node", ["main.js"])).stdout).toBe("1 0,1 0 Dark\n");
});
