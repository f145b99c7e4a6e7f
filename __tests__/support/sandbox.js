import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const packageRoot = join(__dirname, "../..");

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function writeFiles(folder, files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), content);
  }
}

/** A temporary project in which `enumx` resolves to this build; removed after the test file. */
export function createProject(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "enumx-")));
  folders.push(folder);
  writeFiles(folder, { "package.json": '{ "name": "app" }', ...files });
  mkdirSync(join(folder, "node_modules"), { recursive: true });
  symlinkSync(packageRoot, join(folder, "node_modules/enumx"), "junction");
  return folder;
}
