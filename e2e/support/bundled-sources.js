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

/** Two modules that read each other's enum. Running a.js prints "2 1". */
export const CYCLE = {
  "cycle/a.js": `import { enumx } from "enumx/macro"; import { B, readA } from "./b.js";
    export const A = enumx({ Member: 1 }); console.log(B.Member, readA());`,
  "cycle/b.js": `import { enumx } from "enumx/macro"; import { A } from "./a.js";
    export const B = enumx({ Member: 2 }); export const readA = () => A.Member;`,
};
