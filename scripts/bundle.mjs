import { readdirSync } from "node:fs";
import { posix, relative, resolve, sep } from "node:path";
import { build } from "rolldown";

const RUNTIME_ENTRIES = ["runtime/index", "runtime/macro", "runtime/internal"];
/** Besides each host's entry: the files that Node or a tool is given by their path. */
const LOADED_BY_PATH = [
  "cli/main",
  "hosts/babel/expand-file",
  "hosts/node/hooks",
  "hosts/webpack/component-loader",
  "hosts/webpack/post-loader",
];
/**
 * The shared files of the tools, each with all that it imports and that no earlier one has. Left to
 * itself, Rolldown would make forty. Every host loads the first, which must import no parser.
 */
const CHUNKS = {
  common:
    /hosts.shared|link.report|enumx-error|modules.(expand-file|source-maps|packages|prefilter)/,
  expander: /expand.plan\.ts$/,
  modules: /expand.source\.ts$|modules.(module\.ts|files)/,
  link: /src.link\b/,
  project: /project.(sources|blocks|listing)/,
};
/** Marks a specifier that is made relative once its chunk has a place. */
const OUTPUT = "enumx-output:";

const inputOf = (names) => Object.fromEntries(names.map((name) => [name, `src/${name}.ts`]));

/** Three small entries, and the one file that they share. */
export function bundleRuntime(format) {
  return build({
    input: inputOf(RUNTIME_ENTRIES),
    platform: "neutral",
    transform: { target: "es2020" },
    output: {
      ...outputIn(format),
      chunkFileNames: "runtime/shared.js",
      codeSplitting: { groups: [{ name: "shared", test: /[\\/](model|runtime[\\/]\w+)[\\/]/ }] },
    },
  });
}

export function bundleTools() {
  const hosts = readdirSync("src/hosts").filter((name) => name.endsWith(".ts"));
  return build({
    input: inputOf([...hosts.map((name) => `hosts/${name.slice(0, -3)}`), ...LOADED_BY_PATH]),
    platform: "node",
    transform: { target: "node20" },
    external: /^(?!src\/|enumx-output:)[\w@][^:]/,
    checks: { commonJsVariableInEsm: false },
    plugins: [separateFiles()],
    output: {
      ...outputIn("cjs"),
      chunkFileNames: "chunks/[name].js",
      codeSplitting: {
        groups: Object.entries(CHUNKS).map(([name, test], index) => ({
          name,
          test,
          priority: 100 - index,
        })),
      },
    },
  });
}

function outputIn(format) {
  return {
    dir: `dist/${format}`,
    format,
    exports: "named",
    esModule: true,
    strict: format === "cjs",
    generatedCode: { symbols: false },
    comments: { annotation: true, jsdoc: false },
  };
}

/** Keeps a module that is loaded on first use, by `require`, in a file of its own. The run time too. */
function separateFiles() {
  return {
    name: "separate-files",
    resolveId(source, importer, { kind }) {
      if (!source.startsWith(".") || !importer) return null;
      const name = relative("src", resolve(importer, "..", source))
        .split(sep)
        .join("/");
      const isRuntime = RUNTIME_ENTRIES.includes(name.replace(/\.js$/, ""));
      if (!isRuntime && kind !== "require-call") return null;
      const id = `src/${name.replace(/\.js$/, ".ts")}`;
      if (!isRuntime && !LOADED_BY_PATH.includes(name.replace(/\.js$/, "")))
        this.emitFile({ type: "chunk", id, fileName: name, preserveSignature: "allow-extension" });
      return { id: OUTPUT + name, external: true };
    },
    renderChunk(code, { fileName }) {
      return code.replace(new RegExp(`${OUTPUT}([^"]+)`, "g"), (_, name) =>
        posix.relative(posix.dirname(fileName), name).replace(/^(?!\.)/, "./"),
      );
    },
  };
}
