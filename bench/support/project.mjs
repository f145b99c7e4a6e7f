import fs from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const packageRoot = join(import.meta.dirname, "../..");

/** Loads the built package by its own name, and the tools of the root install. */
export const fromRoot = createRequire(join(packageRoot, "package.json"));

const LIBRARIES = Object.keys(fromRoot("./bench/package.json").devDependencies);
let workspace;

/** A temporary folder of these files, from which enumx and its peers resolve. */
export function createProject(files) {
  workspace ??= createWorkspace();
  const project = fs.mkdtempSync(join(workspace, "app-"));
  for (const [path, text] of Object.entries({ "package.json": '{ "name": "app" }', ...files })) {
    fs.mkdirSync(dirname(join(project, path)), { recursive: true });
    fs.writeFileSync(join(project, path), text);
  }
  return project;
}

function createWorkspace() {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "enumx-bench-")));
  process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  const link = (name, target) => {
    fs.mkdirSync(dirname(join(folder, "node_modules", name)), { recursive: true });
    fs.symlinkSync(target, join(folder, "node_modules", name), "junction");
  };
  link("enumx", packageRoot);
  for (const name of LIBRARIES) link(name, join(packageRoot, "bench/node_modules", name));
  return folder;
}
