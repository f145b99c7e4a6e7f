// What enumx/loader must know of a resolved import, whichever bundler resolved it.
import type { Compiler, LoaderContext } from "webpack";
import { requireVersion } from "../shared/versions.js";

export type Context = LoaderContext<unknown>;

export interface LoaderTarget {
  file: string;
  /** The paths whose presence or content decided the resolution. */
  fileDependencies?: Iterable<string>;
  missingDependencies?: Iterable<string>;
  /** Last to run first. Undefined where the bundler does not tell. */
  loaders?: string[];
  /** The import that led to it, where a cached answer can be checked by asking again. */
  request?: [source: string, importer: string];
}

/** Rules are matched as if `query` followed `source`. */
export type Resolve = (
  source: string,
  importer: string,
  query?: string,
) => Promise<LoaderTarget | undefined>;

/** Only webpack 4 and 5.0 do not tell their version. Rspack tells that of a recent webpack. */
export function requireWebpack(compiler: Partial<Compiler>): void {
  requireVersion("enumx", "webpack", compiler.webpack?.version ?? "older", "5.40");
}

/** Whether a type checker will read what the loader gives. */
export function checksTypes({ loaders = [] }: Context): boolean {
  return loaders.some(({ path, options }) => {
    const { transpileOnly, happyPackMode } = (options ?? {}) as Record<string, unknown>;
    return /[\\/]ts-loader[\\/]/.test(path) && !transpileOnly && !happyPackMode;
  });
}

/** Loaders that leave a module's exports as they are. */
const COMPILER = /(^|[\\/:-])(babel|swc|ts|esbuild|source-map|thread|react-refresh)-loader\b/;

/**
 * Whether the module that is built from the target has the exports that its text shows. A loader
 * that the importer has too is taken to be part of the toolchain.
 */
export function loadsAsWritten(context: Context, { loaders }: LoaderTarget): boolean {
  if (!loaders) return true;
  const ours = loaders.findIndex((loader) => isOurs(context, loader));
  return loaders.every(
    (loader, index) =>
      index === ours ||
      COMPILER.test(loader) ||
      (index < ours && context.loaders.some(({ path }) => path === loader)),
  );
}

export function isOurs(context: Context, loader: string | undefined): boolean {
  return loader === "enumx/loader" || loader === context.loaders[context.loaderIndex]?.path;
}
