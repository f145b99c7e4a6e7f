// Turbopack's rules, which have one form in Next.js 15.5 and another from 16.
import { ownFile } from "../../modules/files/paths.js";
import { MACRO_SOURCES } from "../../syntax/source-text.js";
import { isAtLeast } from "../shared/versions.js";

interface Turbopack {
  rules?: Record<string, unknown>;
  conditions?: Record<string, unknown>;
  /** Rules by extension, which count only where there are no `rules`. */
  loaders?: Record<string, unknown>;
}

export interface TurbopackConfig {
  turbopack?: Turbopack;
  experimental?: { turbo?: Turbopack };
}

const SCRIPTS = "*.{js,jsx,mjs,cjs,ts,tsx,mts,cts}";
const USES_MACRO = new RegExp(MACRO_SOURCES.join("|"));
const IMPORTS = /from\s*["']/;

/**
 * Rules run in order, and ours come first to see the file as it was written.
 * To inline, every importer must go from Turbopack to Node and back, so that is opt-in.
 */
export function turbopackWithRules(
  { turbopack, experimental }: TurbopackConfig,
  version: string,
  inline = false,
): Turbopack {
  if (isAtLeast(version, "16")) return withConditionalRules(turbopack, inline);
  const { conditions, rules } = namedRules(inline);
  // Next.js merges the two places key by key, so our keys would hide those of the older one.
  const older = experimental?.turbo;
  return {
    ...turbopack,
    conditions: { ...(turbopack?.conditions ?? older?.conditions), ...conditions },
    rules: { ...rules, ...(turbopack?.rules ?? rulesIn(older)) },
  };
}

function rulesIn({ rules, loaders = {} }: Turbopack = {}): Turbopack["rules"] {
  return rules ?? Object.fromEntries(Object.entries(loaders).map(([end, use]) => [`*${end}`, use]));
}

function useLoader(inline: boolean): object {
  return { loaders: [{ loader: ownFile("cjs/hosts/loader.js"), options: { inline } }] };
}

/** From 16, a glob has a list of rules, each with its condition. */
function withConditionalRules(turbopack: Turbopack = {}, inline: boolean): Turbopack {
  const { [SCRIPTS]: sameGlob = [], ...others } = turbopack.rules ?? {};
  const usesMacro = { content: USES_MACRO };
  const toInline = { all: ["production", { not: "foreign" }, { content: IMPORTS }] };
  const ours = inline
    ? [
        { condition: toInline, ...useLoader(true) },
        { condition: { all: [usesMacro, { not: toInline }] }, ...useLoader(false) },
      ]
    : [{ condition: usesMacro, ...useLoader(false) }];
  return { ...turbopack, rules: { [SCRIPTS]: [...ours, sameGlob].flat(), ...others } };
}

/** In 15.5, a rule names its condition. Of the keys inside a rule, the first that holds decides. */
function namedRules(inline: boolean): Turbopack {
  const expands = useLoader(false);
  const conditions = { "#enumx": { path: SCRIPTS, content: USES_MACRO } };
  if (!inline) return { conditions, rules: { "#enumx": expands } };
  const content = new RegExp(`${USES_MACRO.source}|${IMPORTS.source}`);
  return {
    conditions: { ...conditions, "#enumx-inline": { path: SCRIPTS, content } },
    rules: {
      "#enumx": { foreign: expands, production: false, default: expands },
      "#enumx-inline": { foreign: false, production: useLoader(true) },
    },
  };
}
