import {
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readdirSync,
  renameSync,
  rmSync,
} from "node:fs";
import { basename, join } from "node:path";
import { writeFiles } from "../../__tests__/support/sandbox.js";
import { packageRoot, run } from "./run.js";

/** Tools, and all that they depend on, are installed as the registry had them on this day. */
const PUBLISHED_BEFORE = "2026-12-18";
const INSTALLED = ["node_modules", "package-lock.json"];

export const tarball = process.env.ENUMX_E2E_TARBALL;

/** With ENUMX_E2E_KEEP=<folder>, projects stay there, and the next run reuses what they installed. */
const projects = process.env.ENUMX_E2E_KEEP ?? process.env.ENUMX_E2E_RUN;

/**
 * A project outside the checkout, with its tools and the packed enumx installed.
 * - `from`: a folder of the checkout to copy, such as "examples/vite"
 * - `files`: more files, by path
 * - `dependencies`, `manifest`: more dependencies, and more fields of package.json
 * - `enumx`: what to install in place of the tarball, or false
 */
export async function installProject(name, options = {}) {
  const { from, files = {}, dependencies, manifest, enumx = tarball } = options;
  const project = projectAt(join(projects, name));
  mkdirSync(project.folder, { recursive: true });
  project.remove(...readdirSync(project.folder).filter((entry) => !INSTALLED.includes(entry)));
  project.remove("node_modules/enumx", "node_modules/.cache", "node_modules/.vite");

  if (from) {
    const filter = (path) => ![...INSTALLED, ".next"].includes(basename(path));
    cpSync(join(packageRoot, from), project.folder, { recursive: true, filter });
  }
  const copied = project.has("package.json") ? JSON.parse(project.read("package.json")) : {};
  const tools = { ...copied.dependencies, ...dependencies, enumx: undefined };
  const whole = { name, private: true, ...copied, ...manifest, dependencies: tools };
  project.write({ ...files, "package.json": JSON.stringify(whole, null, 2) });

  await project.install(`--before=${PUBLISHED_BEFORE}`);
  if (enumx) await project.install(enumx);
  return project;
}

function projectAt(folder) {
  const path = (file) => join(folder, file);
  const read = (file) => readFileSync(path(file), "utf8");
  const write = (files) => writeFiles(folder, files);
  return {
    folder,
    path,
    read,
    write,
    subproject: (directory) => projectAt(path(directory)),
    has: (file) => existsSync(path(file)),
    edit(file, before, after) {
      const text = read(file);
      if (!text.includes(before)) throw new Error(`${file} does not hold ${before}`);
      write({ [file]: text.replace(before, () => after) });
    },
    remove: (...files) =>
      files.forEach((file) => rmSync(path(file), { recursive: true, force: true })),
    /** The text of every file under `directory` whose name ends in `suffix`. */
    readAll: (directory, suffix) =>
      readdirSync(path(directory), { recursive: true })
        .filter((file) => file.endsWith(suffix))
        .map((file) => read(join(directory, file)))
        .join("\n"),
    run: (command, args, options) => run(folder, command, args, options),
    install: (...args) => run(folder, "npm", ["install", "--prefer-offline", ...args]),
  };
}

/** The path of a Node binary, installed once for all test files. */
export async function installNode(version) {
  // The package `node` only installs the one for this platform, from a script that npm may not run.
  const platform =
    process.platform === "darwin" && process.arch === "arm64" ? "bin-darwin" : process.platform;
  const name = `node-${platform}-${process.arch}`;
  const folder = join(projects, `node-${version}`);
  if (!existsSync(folder)) {
    // Apart, since another worker may be at it too.
    const own = await installProject(`node-${version}-${process.pid}`, {
      dependencies: { [name]: version },
      enumx: false,
    });
    try {
      renameSync(own.folder, folder);
    } catch (error) {
      if (!existsSync(folder)) throw error;
    }
  }
  return join(folder, `node_modules/${name}/bin/node`);
}

export const installNode24 = () => installNode("24.21.0");
