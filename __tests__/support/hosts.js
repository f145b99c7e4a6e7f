// Runs source through each host of the expander, and executes what comes out.
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { matrix } from "./matrix.js";
import { createProject, packageRoot } from "./sandbox.js";

// Node's own loader: Babel 8 is an ES module, which Jest's cannot require.
const { createRequire } = runInThisContext("process").getBuiltinModule("node:module");
export const requireBuilt = createRequire(join(packageRoot, "package.json"));
/** ENUMX_BABEL names a project with another version of Babel and its presets. */
export const requireTool = createRequire(join(process.env.ENUMX_BABEL ?? packageRoot, "index.js"));

export const babel = requireTool("@babel/core");
export const tool = (name) => requireTool.resolve(name);
export const { analyzeSource, expandSource } = requireBuilt("./build/expand/source.js");
const { expandFile } = requireBuilt("./build/modules/expand-file.js");

const project = createProject();
export const pathOf = (filename) => join(project, filename);

export const BABEL_HOSTS = {
  macro: tool("babel-plugin-macros"),
  plugin: requireBuilt.resolve("enumx/babel"),
};

const isTypeScript = (filename) => /\.[cm]?tsx?$/.test(filename);
const hasJsx = (filename) => !/\.[cm]?ts$/.test(filename);

export function transform(source, filename, options) {
  return babel.transformSync(source, {
    filename: pathOf(filename),
    cwd: project,
    configFile: false,
    babelrc: false,
    compact: false,
    sourceType: "unambiguous",
    ...options,
  }).code;
}

/** What lowers a file to plain CommonJS. JSX becomes calls of `h`. */
export function lowering(filename) {
  const jsx = [
    tool("@babel/preset-react"),
    { runtime: "classic", pragma: "h", development: false },
  ];
  return {
    presets: [
      { plugins: [tool("@babel/plugin-transform-modules-commonjs")] },
      ...(hasJsx(filename) ? [jsx] : []),
      ...(isTypeScript(filename) ? [tool("@babel/preset-typescript")] : []),
    ],
  };
}

function syntaxOf(filename) {
  const plugins = [isTypeScript(filename) && "typescript", hasJsx(filename) && "jsx"];
  return { parserOpts: { plugins: plugins.filter(Boolean) } };
}

export function expandAsText(source, filename = "file.ts", options = {}) {
  return expandFile(source, pathOf(filename), options)?.code ?? source;
}

const babelHosts = matrix([BABEL_HOSTS.plugin], [BABEL_HOSTS.macro]);

/** Babel's output, once the macro and the plugin are seen to agree on it. */
function expandWithBabel(source, filename, options) {
  const [first, ...others] = babelHosts.map((host) =>
    transform(source, filename, { ...options, plugins: [host] }),
  );
  for (const other of others) expect(other).toBe(first);
  return first;
}

/** The expansion alone. */
export function expand(source, filename = "file.ts") {
  return expandWithBabel(source, filename, syntaxOf(filename));
}

const COMPILERS = {
  babel: (source, filename) => expandWithBabel(source, filename, lowering(filename)),
  text(source, filename) {
    const sourceType = /^\s*(import|export)\b/m.test(source) ? "module" : "unambiguous";
    const options = { ...lowering(filename), sourceType };
    return transform(expandAsText(source, filename), filename, options);
  },
};

/** Runnable code by kind of host: from `host`, and in a full run from the other kind too. */
export function compile(source, filename = "file.ts", host = "babel") {
  const hosts = matrix([host], [host === "babel" ? "text" : "babel"]);
  return Object.fromEntries(hosts.map((name) => [name, COMPILERS[name](source, filename)]));
}

/** Runnable code from the text that `enumx expand` prints. */
export function compileReadable(source, filename = "file.ts") {
  const text = expandAsText(source, filename, { readable: true });
  return transform(text, filename, lowering(filename));
}

/** Gives the module's exports. It sees `expect`, and `h` for JSX. */
export function execute(code, modules = {}) {
  const module = { exports: {} };
  const load = (name) => modules[name] ?? require(name);
  const h = (type, props, ...children) => ({ type, props, children });
  new Function("module", "exports", "require", "h", code)(module, module.exports, load, h);
  return module.exports;
}

/** Executes the output of each host, and gives the exports, on which they must agree. */
export function run(source, filename = "file.ts", modules = {}) {
  const outputs = compile(source, filename);
  const [first, ...others] = Object.values(outputs).map((code) => execute(code, modules));
  const data = (exports) => Object.entries(exports).filter(([, x]) => typeof x !== "function");
  for (const other of others) expect(data(other)).toEqual(data(first));
  return first;
}

/** Executes the source with no expansion, so that each macro is its plain function. */
export function runUnexpanded(source, filename = "file.ts", modules = {}) {
  return execute(transform(source, filename, lowering(filename)), modules);
}

/** Runs a program that makes its own assertions: unexpanded, and as each host expands it. */
export function runEveryWay(source, modules = {}) {
  runUnexpanded(source, "file.ts", modules);
  for (const code of Object.values(compile(source))) execute(code, modules);
}

/** The build error, which must be the same in each host. */
export function errorOf(source, filename = "file.ts") {
  const attempts = [
    () => expandAsText(source, filename),
    ...matrix([], Object.values(BABEL_HOSTS)).map(
      (plugin) => () => transform(source, filename, { ...syntaxOf(filename), plugins: [plugin] }),
    ),
  ];
  const [first, ...others] = attempts.map((attempt) => {
    try {
      attempt();
    } catch (error) {
      return error;
    }
    throw new Error(`No build error for:\n${source}`);
  });
  for (const error of others) {
    expect(error.message).toContain(`${first.reason} (${first.line}:${first.column})`);
    expect(error.message).toContain(pathOf(filename));
    expect(error.message).toContain(first.frame);
  }
  return first;
}

/** Why the build leaves the last enum of the file to run time. */
export function whyUnsettled(source) {
  const { enums, diagnostics } = analyzeSource(source, { filename: "file.ts" });
  expect(diagnostics).toEqual([]);
  return enums.findLast(({ unsettled }) => unsettled).unsettled.message;
}

/** Imports every macro and run-time function, on one line, for tests that are about something else. */
export const PRELUDE =
  'import { enumx, exportedEnum, exportMembers, flagEnum, blockEnum, add, addInBlock, cases, match } from "enumx/macro"; ' +
  `import { ${Object.keys(require("enumx")).filter((name) => !/^add(InBlock)?$/.test(name))} } from "enumx";\n`;
