// Everything is built as CommonJS, and the run-time library as ES modules too, for tree-shaking.
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });

for (const project of ["tsconfig.json", "tsconfig.esm.json"]) {
  // By path: three versions of TypeScript are installed, and each claims the name `tsc`.
  const tsc = "node_modules/typescript/bin/tsc";
  execFileSync(process.execPath, [tsc, "--project", project, "--noCheck"], { stdio: "inherit" });
}

writeFileSync("dist/esm/package.json", '{ "type": "module", "sideEffects": false }\n');
if (existsSync("dist/cjs/cli/main.js")) chmodSync("dist/cjs/cli/main.js", 0o755);
