// Finds the scripts of a component with the Vue or Svelte parser that the user's project has.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import type { Framework } from "../files/paths.js";
import type { Range, ScriptElement } from "./markup.js";

interface VueBlock {
  attrs: Record<string, string | true>;
  loc: Record<"start" | "end", { offset: number }>;
}

interface VueCompiler {
  parse(
    text: string,
    options: { sourceMap: false },
  ): { descriptor: Record<"script" | "scriptSetup", VueBlock | null>; errors: unknown[] };
}

interface SvelteScript {
  content: Range;
  attributes: { name: string; value: true | { data: string }[] }[];
}

interface SvelteCompiler {
  parse(
    text: string,
    options: { modern: true },
  ): Partial<Record<"module" | "instance", SvelteScript | null>>;
}

/** Undefined if the parser is missing or fails. Astro's is not used, since it gives no offsets. */
export function scriptElementsByFrameworkParser(
  text: string,
  file: string,
  framework: Framework,
): ScriptElement[] | undefined {
  const load = createRequire(resolve(file));
  try {
    if (framework === "vue") return askVue(load("vue/compiler-sfc") as VueCompiler, text);
    if (framework === "svelte") return askSvelte(load("svelte/compiler") as SvelteCompiler, text);
  } catch {
    // It is not installed, is of an older shape, or expects a preprocessor to have run.
  }
  return undefined;
}

function askVue(compiler: VueCompiler, text: string): ScriptElement[] | undefined {
  const { descriptor, errors } = compiler.parse(text, { sourceMap: false });
  if (errors.length > 0) return undefined;
  const blocks = [descriptor.script, descriptor.scriptSetup].filter((block) => !!block);
  return blocks.map(({ attrs, loc }) => ({
    start: loc.start.offset,
    end: loc.end.offset,
    attributes: new Map(
      Object.entries(attrs).map(([name, value]) => [name, value === true ? "" : value]),
    ),
  }));
}

function askSvelte(compiler: SvelteCompiler, text: string): ScriptElement[] {
  const { module, instance } = compiler.parse(text, { modern: true });
  const scripts = [module, instance].filter((script) => !!script);
  return scripts.map(({ content: { start, end }, attributes }) => ({
    start,
    end,
    attributes: new Map(
      attributes.map(({ name, value }) => [name, value === true ? "" : (value[0]?.data ?? "")]),
    ),
  }));
}
