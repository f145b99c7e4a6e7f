import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createProject, packageRoot } from "./sandbox.js";

export const main = join(packageRoot, require("enumx/package.json").bin.enumx);

export const MACROS =
  'import { enumx, exportedEnum, exportMembers, blockEnum, add, addInBlock } from "enumx/macro";\n';

/** Runs the built command. */
export function enumx(cwd, args, options) {
  const settings = { cwd, encoding: "utf8", maxBuffer: Infinity, ...options };
  return spawnSync(process.execPath, [main, ...args], settings);
}

/** Runs a command in this process, which is far quicker but cannot follow an import. */
export function inProcess(cwd, command, paths, options = {}) {
  let output = "";
  const spies = [process.stdout, process.stderr].map((stream) =>
    jest.spyOn(stream, "write").mockImplementation((text) => (output += text)),
  );
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const status = require(`../../build/cli/${command}.js`)[command](paths, options);
    return { status, output };
  } finally {
    process.chdir(before);
    spies.forEach((spy) => spy.mockRestore());
  }
}

export function copyOfWorkspace() {
  const folder = createProject();
  cpSync(join(packageRoot, "fixtures/workspace"), folder, { recursive: true });
  return folder;
}

export function read(folder, path) {
  return readFileSync(join(folder, path), "utf8");
}
