// The Jest transformer that compiles what enumx/jest has expanded.
import { createRequire } from "node:module";
import { join } from "node:path";
import { describe } from "../../model/describe.js";
import type { Compiled } from "../../modules/source-maps.js";

export interface Options {
  /**
   * The transformer to run after the macros, as in Jest's `transform`: a name, or a name and its
   * options. The default is whichever of @swc/jest and ts-jest is installed.
   */
  transformer?: string | [name: string, options?: unknown];
}

/** The part of Jest's `TransformOptions` that is read here. */
export interface Context {
  config: { rootDir: string };
  configString: string;
  instrument: boolean;
  transformerConfig?: unknown;
}

export type Step<Result> = (source: string, filename: string, context: Context) => Result;

export interface Transformer {
  getCacheKey: Step<string>;
  getCacheKeyAsync: Step<Promise<string>>;
  process: Step<Compiled>;
  processAsync: Step<Promise<Compiled>>;
}

export interface Compiler {
  transformer: Partial<Transformer> & Pick<Transformer, "process">;
  checksTypes: boolean;
  /** The context as the transformer would have had it from Jest. */
  contextFrom: (context: Context) => Context;
}

interface TransformerModule {
  default?: TransformerModule;
  createTransformer?(options: unknown): object;
}

const USUAL = ["@swc/jest", "ts-jest"];
const EXAMPLE = '["enumx/jest", { transformer: "@swc/jest" }]';

export function checkOptions({ transformer, ...others }: Options): void {
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new TypeError(
      `enumx/jest has no option ${describe(unknown)}. Pass options on as in ` +
        '["enumx/jest", { transformer: ["ts-jest", { useESM: true }] }].',
    );
  }
  if (transformer !== undefined && typeof [transformer].flat()[0] !== "string") {
    throw new TypeError(`enumx/jest takes a transformer by name, as in ${EXAMPLE}.`);
  }
}

export function loadCompiler(options: Options, rootDir: string): Compiler {
  const load = createRequire(join(rootDir, "package.json"));
  const choice = options.transformer ?? onlyInstalled(load);
  const [name, transformerConfig] = typeof choice === "string" ? [choice] : choice;
  const path = name.replace("<rootDir>", () => rootDir);
  if (!resolves(load, path)) {
    throw new Error(`enumx/jest cannot find ${describe(name)} from ${rootDir}. Is it installed?`);
  }

  const exported = load(path) as TransformerModule;
  const module = exported.default ?? exported;
  const transformer = module.createTransformer?.(transformerConfig ?? {}) ?? module;
  if (!("process" in transformer)) {
    throw new TypeError(
      `enumx/jest needs a synchronous Jest transformer; ${describe(name)} is none.`,
    );
  }
  return {
    transformer: transformer as Compiler["transformer"],
    checksTypes: /\bts-jest\b/.test(name),
    // Jest instruments afterwards, when the map leads back to the file as it was written.
    contextFrom: (context) => ({
      ...context,
      instrument: false,
      transformerConfig: transformerConfig ?? {},
    }),
  };
}

function onlyInstalled(load: NodeJS.Require): string {
  const [first, second] = USUAL.filter((name) => resolves(load, name));
  if (first && !second) return first;
  const found = first ? "both @swc/jest and ts-jest" : "neither @swc/jest nor ts-jest";
  throw new Error(`enumx/jest found ${found}. Name the transformer to use, as in ${EXAMPLE}.`);
}

function resolves(load: NodeJS.Require, name: string): boolean {
  try {
    return Boolean(load.resolve(name));
  } catch {
    return false;
  }
}
