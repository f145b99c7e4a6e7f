import { cpSync, mkdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { createProject, packageRoot, writeFiles } from "../../../support/sandbox.js";

/**
 * A project with real copies of the declarations in node_modules. Through a symlink TypeScript
 * could name a private type by a relative path, which it cannot do in an installed package.
 */
export function createInstalledProject(files) {
  const folder = createProject(files);
  const modules = join(folder, "node_modules");
  rmSync(join(modules, "enumx"));
  install(join(modules, "enumx"), {});
  // TypeScript takes two packages of one name and version for the same.
  install(join(modules, "enumx-copy"), { version: "99.0.0" });
  for (const name of ["zod", "@standard-schema/spec"]) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(packageRoot, "node_modules", name), join(modules, name), "junction");
  }
  return folder;
}

function install(target, overrides) {
  const manifest = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));
  writeFiles(target, { "package.json": JSON.stringify({ ...manifest, ...overrides }) });
  cpSync(join(packageRoot, "dist"), join(target, "dist"), {
    recursive: true,
    filter: (path) => /(\.d\.ts|package\.json)$/.test(path) || statSync(path).isDirectory(),
  });
}
