import { readFileSync } from "node:fs";
import { expandFile } from "../../modules/expand-file.js";
import { SCRIPT_FILE } from "../../modules/files/paths.js";
import { modulesWithMacros } from "./modules.js";

export interface BunPlugin {
  name: string;
  setup(build: object): void;
}

/** The part of Bun's `PluginBuilder` that is used here. */
interface Builder {
  /** Only the bundler has one. */
  config?: object;
  onLoad(
    files: { filter: RegExp; namespace: string },
    load: (file: { path: string; loader?: string }) => { contents: string } | undefined,
  ): void;
}

const SCRIPT_LOADER = /^[jt]sx?$/;

export function bunPlugin(): BunPlugin {
  return {
    name: "enumx",
    setup: (build: Builder) => (build.config ? setUpBundler(build) : setUpRuntime(build)),
  };
}

function setUpBundler(build: Builder): void {
  build.onLoad({ filter: SCRIPT_FILE, namespace: "file" }, ({ path, loader = "js" }) => {
    if (!SCRIPT_LOADER.test(loader)) return undefined;
    return expand(readFileSync(path, "utf8"), path);
  });
}

/**
 * At run time a plugin cannot decline a file that its filter takes, and whatever it gives is run as
 * an ES module. So the filter names just the ES modules that import the macros.
 */
function setUpRuntime(build: Builder): void {
  const paths = modulesWithMacros(".").map((path) => path.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  if (paths.length === 0) return;
  const filter = new RegExp(`^(?:${paths.join("|")})$`);
  build.onLoad({ filter, namespace: "file" }, ({ path }) => {
    watch(path);
    const source = readFileSync(path, "utf8");
    return expand(source, path) ?? { contents: source };
  });
}

/** `--watch` and `--hot` miss a file that a plugin loads, so Bun loads it too, as a mere asset. */
function watch(path: string): void {
  // A failure here must not stop a program that runs well unwatched.
  import(`${path}?enumx-watch`, { with: { type: "file" } }).catch(() => undefined);
}

function expand(source: string, path: string): { contents: string } | undefined {
  const expanded = expandFile(source, path);
  if (!expanded) return undefined;
  const { onOriginalLines } = require("./lines.js") as typeof import("./lines.js");
  return { contents: onOriginalLines(expanded, path) };
}
