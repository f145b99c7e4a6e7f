/** Adds a dependency that ships its macro calls unexpanded. */
export function addOrchard(project) {
  const manifest = JSON.parse(project.read("package.json"));
  manifest.dependencies.orchard = "1.0.0";
  project.write({
    "package.json": JSON.stringify(manifest),
    "node_modules/orchard/package.json": JSON.stringify({
      name: "orchard",
      version: "1.0.0",
      type: "module",
      exports: "./index.js",
      peerDependencies: { enumx: "*" },
    }),
    "node_modules/orchard/index.js": `import { enumx } from "enumx/macro";
      export const Tree = enumx([{ Apple: 10 }, "Pear"]);`,
  });
}
