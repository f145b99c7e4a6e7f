// Turbopack's rules, which have one form in Next.js 15.5 and another from 16.
import { ownFile } from "../../modules/files/paths.js";
import { HAS_IMPORTS } from "../../modules/prefilter.js";
import { MACRO_SOURCES } from "../../syntax/source-text.js";
import { isAtLeast } from "../shared/versions.js";
import type * as EnumNames from "./enum-names.js";

interface Turbopack {
  rules?: Record<string, unknown>;
  conditions?: Record<string, unknown>;
  /** Rules by extension, which count only where there are no `rules`. */
  loaders?: Record<string, unknown>;
}

export interface TurbopackConfig {
  turbopack?: Turbopack;
  experimental?: { turbo?: Turbopack; swcPlugins?: unknown[] };
}

/** The files in which to inline: those whose text matches, where all of Turbopack's `conditions` hold. */
interface Readers {
  content: RegExp;
  conditions: string[];
}

const SCRIPTS = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";
const USES_MACRO = new RegExp(MACRO_SOURCES.join("|"));
/** A glob for files of one or more kinds that are no scripts, such as `*.svg`. */
const OTHER_FILES = /\.(?!.*\b([cm]?[jt]sx?)\b)(\w+|\{[\w,]+\})$/;
/** Longer, it would not fit into the environment, and would spare few files anyway. */
const LONGEST_PATTERN = 20_000;

/** Rules run in order, and ours come first to see the file as it was written. */
export function turbopackWithRules(
  config: TurbopackConfig,
  version: string,
  inline: boolean | undefined,
): Turbopack {
  const { turbopack, experimental } = config;
  const readers = readersFor(config, inline);
  if (isAtLeast(version, "16")) return withConditionalRules(turbopack, readers);
  const { conditions, rules } = namedRules(readers);
  // Next.js merges the two places key by key, so our keys would hide those of the older one.
  const older = experimental?.turbo;
  return {
    ...turbopack,
    conditions: { ...(turbopack?.conditions ?? older?.conditions), ...conditions },
    rules: { ...rules, ...(turbopack?.rules ?? rulesIn(older)) },
  };
}

/** Each file costs a trip from Turbopack to Node, and one that is missed only keeps its reads. */
function readersFor(config: TurbopackConfig, inline: boolean | undefined): Readers | undefined {
  if (inline) return { content: HAS_IMPORTS, conditions: ["production"] };
  const content = (inline ?? isSafeToInline(config)) && enumImports();
  // A client component is compiled for the server too, where the size of a bundle matters little.
  return content ? { content, conditions: ["production", "browser"] } : undefined;
}

/** Our loader reads definitions from the disk, so nothing of the user's may change a script. */
function isSafeToInline({ turbopack, experimental }: TurbopackConfig): boolean {
  const globs = Object.keys({ ...rulesIn(experimental?.turbo), ...turbopack?.rules });
  return globs.every((glob) => OTHER_FILES.test(glob)) && !experimental?.swcPlugins?.length;
}

/** Matches the text of a file that imports one of the project's enums by its name. */
function enumImports(): RegExp | undefined {
  const { env, argv } = process;
  // Only a build inlines. It loads the config again in each worker, which inherits the answer.
  if (env.ENUMX_ENUM_NAMES === undefined && env.TURBOPACK && argv.includes("build")) {
    const { exportedEnumNames } = require("./enum-names.js") as typeof EnumNames;
    const names = exportedEnumNames(".").filter((name) => /^[\w$]+$/.test(name));
    const pattern = names.join("|").replaceAll("$", "\\$");
    env.ENUMX_ENUM_NAMES = pattern.length > LONGEST_PATTERN ? "[A-Z]\\w*" : pattern;
  }
  const names = env.ENUMX_ENUM_NAMES;
  return names ? new RegExp(`(?:[{,.]|import)\\s*(?:${names})(?![\\w$])`) : undefined;
}

function rulesIn({ rules, loaders = {} }: Turbopack = {}): Turbopack["rules"] {
  return rules ?? Object.fromEntries(Object.entries(loaders).map(([end, use]) => [`*${end}`, use]));
}

function useLoader(inline: boolean): object {
  return { loaders: [{ loader: ownFile("cjs/hosts/loader.js"), options: { inline } }] };
}

/** From 16, a glob has a list of rules, each with its condition. */
function withConditionalRules(turbopack: Turbopack = {}, readers?: Readers): Turbopack {
  const { [SCRIPTS]: sameGlob = [], ...others } = turbopack.rules ?? {};
  const usesMacro = { content: USES_MACRO };
  const { content, conditions = [] } = readers ?? {};
  const toInline = { all: [...conditions, { not: "foreign" }, { content }] };
  const ours = readers
    ? [
        { condition: toInline, ...useLoader(true) },
        { condition: { all: [usesMacro, { not: toInline }] }, ...useLoader(false) },
      ]
    : [{ condition: usesMacro, ...useLoader(false) }];
  return { ...turbopack, rules: { [SCRIPTS]: [...ours, sameGlob].flat(), ...others } };
}

/** In 15.5, a rule names its condition. Of the keys inside a rule, the first that holds decides. */
function namedRules(readers?: Readers): Turbopack {
  const expands = useLoader(false);
  const conditions = { "#enumx": { path: SCRIPTS, content: USES_MACRO } };
  if (!readers) return { conditions, rules: { "#enumx": expands } };
  const content = new RegExp(`${USES_MACRO.source}|${readers.content.source}`);
  const whereInlined = (rule: object | false): object =>
    readers.conditions.reduceRight((inner, key) => ({ [key]: inner }), rule) as object;
  return {
    conditions: { ...conditions, "#enumx-inline": { path: SCRIPTS, content } },
    rules: {
      "#enumx": { foreign: expands, ...whereInlined(false), default: expands },
      "#enumx-inline": { foreign: false, ...whereInlined(useLoader(true)) },
    },
  };
}
