// tsc writes the declarations to dist/, and each module by itself to build/ for the unit tests.
// Rolldown then bundles what ships, since Node spends most of a short load on finding files.
import { execFileSync } from "node:child_process";
import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { bundleRuntime, bundleTools } from "./bundle.mjs";
import { digestOfInputs, writeStamp } from "./stamp.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const digest = digestOfInputs();
for (const folder of ["dist", "build"]) rmSync(folder, { recursive: true, force: true });

// By path: three versions of TypeScript are installed, and each claims the name `tsc`.
execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck"], {
  stdio: "inherit",
});
for (const folder of ["model", "runtime"])
  cpSync(`dist/cjs/${folder}`, `dist/esm/${folder}`, { recursive: true });
writeFileSync("dist/esm/package.json", '{ "type": "module", "sideEffects": false }\n');

// No `.js` stands beside most declarations, and without one tsup cannot follow `./list.js` to
// `list.d.ts`. CommonJS needs no extension.
for (const name of readdirSync("dist/cjs", { recursive: true })) {
  const file = `dist/cjs/${name}`;
  if (!file.endsWith(".d.ts")) continue;
  writeFileSync(file, readFileSync(file, "utf8").replace(/(from "\.[^"]*)\.js"/g, '$1"'));
}

await Promise.all([bundleRuntime("esm"), bundleRuntime("cjs"), bundleTools()]);
chmodSync("dist/cjs/cli/main.js", 0o755);
writeStamp(digest);
