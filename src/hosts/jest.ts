import { createHash } from "node:crypto";
import { expandFile } from "../modules/expand-file.js";
import {
  checkOptions,
  loadCompiler,
  type Compiler,
  type Context,
  type Options,
  type Transformer,
} from "./jest/compiler.js";
import { passesFor } from "./jest/passes.js";
import type { Compiled } from "../modules/source-maps.js";

/** Called by Jest. Expands the macros, and hands the result to @swc/jest or ts-jest. */
function createTransformer(options: Options = {}): Transformer {
  checkOptions(options);
  let loaded: Compiler | undefined;
  // Jest tells where the project is only with the first file.
  const compilerFor = ({ config }: Partial<Context>): Compiler => {
    // Jest gives no version, but the unsupported ones pass no `config`.
    if (!config) throw new Error("enumx/jest needs Jest 29 or later.");
    return (loaded ??= loadCompiler(options, config.rootDir));
  };

  return {
    getCacheKey(source, filename, context) {
      const { transformer, contextFrom } = compilerFor(context);
      const key = transformer.getCacheKey?.(source, filename, contextFrom(context));
      return cacheKey(key, source, filename, context);
    },
    async getCacheKeyAsync(source, filename, context) {
      const { transformer, contextFrom } = compilerFor(context);
      const step = transformer.getCacheKeyAsync ? "getCacheKeyAsync" : "getCacheKey";
      const key = await transformer[step]?.(source, filename, contextFrom(context));
      return cacheKey(key, source, filename, context);
    },
    process(source, filename, context) {
      const { transformer, checksTypes, contextFrom } = compilerFor(context);
      const { texts, finish } = passesFor(source, filename, checksTypes);
      return finish(texts.map((text) => transformer.process(text, filename, contextFrom(context))));
    },
    async processAsync(source, filename, context) {
      const { transformer, checksTypes, contextFrom } = compilerFor(context);
      const { texts, finish } = passesFor(source, filename, checksTypes);
      const step = transformer.processAsync ? "processAsync" : "process";
      // All start in one turn, so that no other file is compiled between them.
      const outputs = texts.map(async (text) =>
        transformer[step]?.(text, filename, contextFrom(context)),
      );
      return finish((await Promise.all(outputs)) as Compiled[]);
    },
  };
}

/** The expansion is part of the key: it also depends on this package and on the module's name. */
function cacheKey(
  compilerKey: string | undefined,
  source: string,
  filename: string,
  { configString, instrument }: Context,
): string {
  const expansion = expandFile(source, filename)?.code;
  const parts = [compilerKey ?? configString, instrument, filename, source, expansion];
  return createHash("sha256").update(JSON.stringify(parts)).digest("hex");
}

// Not a named export: of a module marked `__esModule`, Jest reads only `default`.
export = { createTransformer };
