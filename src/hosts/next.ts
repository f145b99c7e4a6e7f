import { MACRO_SOURCES } from "../expand/mentions-macro.js";
import { describe } from "../model/describe.js";
import { packagesWithMacros } from "../modules/packages/with-macros.js";
import { loaderPlugin } from "./webpack/plugin.js";
import { checkOptions, type Options } from "./shared/options.js";

/** The part of `NextConfig` that is changed here. */
interface Config {
  transpilePackages?: string[];
  serverExternalPackages?: string[];
  turbopack?: { rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: { dev: boolean }) => WebpackConfig) | null;
}

interface WebpackConfig {
  plugins?: unknown[];
}

const SCRIPTS = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";

/** Adds the macros to a Next.js config: an object, a function that gives one, or a promise. */
export function withEnumx<NextConfig extends object>(
  nextConfig?: NextConfig,
  options?: Options,
): NextConfig {
  return wrap(nextConfig, checkOptions("withEnumx", options)) as NextConfig;
}

function wrap(config: unknown = {}, options: Options): unknown {
  if (typeof config === "function") {
    return (...args: unknown[]) => wrap(Reflect.apply(config, undefined, args), options);
  }
  if (typeof config !== "object" || config === null) {
    throw new TypeError(`withEnumx takes a Next.js config, not ${describe(config)}.`);
  }
  if ("then" in config) return Promise.resolve(config).then((value) => wrap(value, options));
  return extend(config, options);
}

function extend(config: Config, { inline }: Options): Config {
  const { turbopack, webpack, transpilePackages = [], serverExternalPackages = [] } = config;
  const { [SCRIPTS]: sameGlob = [], ...rules } = turbopack?.rules ?? {};
  // The Pages Router would leave these for Node to load, unexpanded.
  const packages = packagesWithMacros(".").filter((name) => !serverExternalPackages.includes(name));
  return {
    ...config,
    transpilePackages: [...new Set([...transpilePackages, ...packages])],
    // Rules run in order, and ours must see the file as it was written.
    turbopack: {
      ...turbopack,
      rules: { [SCRIPTS]: [...turbopackRules(inline), sameGlob].flat(), ...rules },
    },
    webpack(given, context) {
      const own = webpack ? webpack.call(this, given, context) : given;
      (own.plugins ??= []).push(loaderPlugin({ inline: !context.dev && inline !== false }));
      return own;
    },
  };
}

/** To inline, every importer must go from Turbopack to Node and back, so that is opt-in. */
function turbopackRules(inlines = false): object[] {
  const loader = require.resolve("./loader.js");
  const rule = (inline: boolean, condition: object): object => ({
    condition,
    loaders: [{ loader, options: { inline } }],
  });
  const usesMacro = { content: new RegExp(MACRO_SOURCES.join("|")) };
  if (!inlines) return [rule(false, usesMacro)];
  const imports = { content: /from\s*["']/ };
  const toInline = { all: ["production", { not: "foreign" }, imports] };
  return [rule(true, toInline), rule(false, { all: [usesMacro, { not: toInline }] })];
}
