// What the loaders for webpack, Rspack and Turbopack have in common.
import type { Compiler, LoaderContext } from "webpack";
import { EnumxError } from "../../expand/enumx-error.js";
import type { Transformed } from "../../expand/output/apply-to-text.js";
import { chainMaps } from "../../modules/source-maps.js";
import { requireVersion } from "../shared/versions.js";

export type Context = LoaderContext<unknown>;

/** webpack 4 and 5.0 have no `version`. Rspack gives the version of a recent webpack. */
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

export const TABLES_QUERY = "?enumx-tables=";

type LoaderResult = [content: string | Buffer, map?: string, meta?: never];

/** Makes a loader of a function that gives a new module, or its rewrites of the text, last first. */
export function loaderOf(
  rewrite: (context: Context, source: string) => Promise<(Transformed | undefined)[] | string>,
): (this: object, content: Uint8Array | string, map?: unknown, meta?: unknown) => void {
  async function load(context: Context, input: LoaderResult): Promise<LoaderResult> {
    if (!context.getOptions) requireWebpack({});
    if (context._module?.type?.startsWith("asset")) return input;
    const result = await rewrite(context, input[0].toString());
    if (typeof result === "string") return [result];
    const lastFirst = result.filter((step) => step !== undefined);
    if (!lastFirst[0]) return input;
    if (!context.sourceMap) return [lastFirst[0].code];
    const maps = [...lastFirst.map(({ map }) => map), ...(input[1] ? [input[1]] : [])];
    return [lastFirst[0].code, chainMaps(maps) as never];
  }
  function loader(this: object, ...input: unknown[]): void {
    const done = (this as Context).async();
    load(this as Context, input as LoaderResult).then(
      (output) => done(null, ...output),
      // The message has the place and a code frame; our own stack would only bury them.
      (error: Error) =>
        done(error instanceof EnumxError ? Object.assign(error, { hideStack: true }) : error),
    );
  }
  // As bytes, so that an asset with a script's extension passes unharmed.
  return Object.assign(loader, { raw: true });
}
