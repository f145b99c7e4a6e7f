import { describe } from "../model/describe.js";
import { packagesWithMacros } from "../modules/packages/using-enumx.js";
import { turbopackWithRules, type TurbopackConfig } from "./next/turbopack.js";
import { nextVersion, isAtLeast, requireVersion } from "./shared/versions.js";
import { checkOptions, type Options } from "./shared/options.js";
import { TypesWriter } from "./shared/types-writer.js";
import { loaderPlugin } from "./webpack/plugin.js";

/** The part of `NextConfig` that is changed here. */
interface Config extends TurbopackConfig {
  transpilePackages?: string[];
  serverExternalPackages?: string[];
  experimental?: TurbopackConfig["experimental"] & {
    serverComponentsExternalPackages?: string[];
    webpackBuildWorker?: boolean;
  };
  webpack?: ((config: WebpackConfig, context: { dev: boolean }) => WebpackConfig) | null;
}

interface WebpackConfig {
  plugins?: unknown[];
}

const OLDEST = "14.2";
const NEWEST = "16";
/**
 * Before 15.5 no Turbopack rule can match a file's text, and in 14 no loader can give TypeScript.
 */
const OLDEST_TURBOPACK = "15.5";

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

function extend(config: Config, { inline, types }: Options): Config {
  const version = nextVersion() ?? NEWEST;
  requireVersion("enumx/next", "Next.js", version, OLDEST);
  if (types) writeTypes(types);
  const servesTurbopack = isAtLeast(version, OLDEST_TURBOPACK);
  if (!servesTurbopack && process.env.TURBOPACK) {
    reportUnserved(version);
    return config;
  }

  const { webpack, transpilePackages = [], serverExternalPackages, experimental } = config;
  const external = serverExternalPackages ?? experimental?.serverComponentsExternalPackages ?? [];
  // The Pages Router would leave these for Node to load, unexpanded.
  const packages = packagesWithMacros(".").filter((name) => !external.includes(name));
  return {
    ...config,
    ...(servesTurbopack && { turbopack: turbopackWithRules(config, version, inline) }),
    transpilePackages: [...new Set([...transpilePackages, ...packages])],
    // Any `webpack` function turns the build worker off by default, and ours need not.
    ...(!webpack && {
      experimental: {
        ...experimental,
        webpackBuildWorker: experimental?.webpackBuildWorker ?? true,
      },
    }),
    webpack(given, context) {
      const own = webpack ? webpack.call(this, given, context) : given;
      (own.plugins ??= []).push(loaderPlugin({ inline: !context.dev && inline !== false }));
      return own;
    },
  };
}

/** One for the process, in which Next.js may load its config several times. */
let writer: TypesWriter | undefined;

/**
 * Turbopack has no hook for this, so it is done as the config loads. A config object is not told the
 * phase, and `next start` and the workers of a build, which load it too, must write nothing.
 */
function writeTypes(option: true | string): void {
  const isDev = process.env.NODE_ENV === "development";
  if (writer || !(isDev || ["build", "typegen"].includes(process.argv[2] ?? ""))) return;
  writer = new TypesWriter(option);
  writer.write();
  if (isDev) writer.watch();
}

function reportUnserved(version: string): void {
  // Next.js loads its config several times, in several processes.
  if (process.env.ENUMX_REPORTED_TURBOPACK) return;
  process.env.ENUMX_REPORTED_TURBOPACK = "1";
  console.warn(
    `enumx: Turbopack in Next.js ${version} cannot expand macros, so they run as plain functions. ` +
      `To expand them, use webpack, or Next.js ${OLDEST_TURBOPACK} or later.`,
  );
}
