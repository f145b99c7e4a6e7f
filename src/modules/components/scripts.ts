// Finds the scripts of a component, and says what each is to its framework.
import { parseProgram } from "../../syntax/parse.js";
import type { Framework } from "../files/paths.js";
import { scriptElementsIn, type Range, type ScriptElement } from "./markup.js";
import { scriptElementsByFrameworkParser } from "./framework-parsers.js";

export interface Script extends Range {
  /**
   * - "module" runs once: Vue's plain `<script>`, Svelte's `<script module>`
   * - "setup" (Vue), "instance" (Svelte) and "frontmatter" (Astro) run for each use of the component
   * - "client" is an Astro `<script>`, a module of its own for the browser
   */
  role: "module" | "setup" | "instance" | "frontmatter" | "client";
  extension: string;
}

const EXTENSIONS = new Map([
  ...["js", "jsx", "ts", "tsx"].map((name) => [name, name] as const),
  ["javascript", "js"],
  ["typescript", "ts"],
]);

/** In source order. Left out are those in another file or language, and those that no build sees. */
export function scriptsOf(text: string, file: string, framework: Framework): Script[] {
  if (framework === "astro") return astroScripts(text);
  const elements =
    scriptElementsByFrameworkParser(text, file, framework) ?? scriptElementsIn(text, framework);
  return elements
    .flatMap((element) => scriptOf(element, framework) ?? [])
    .sort((a, b) => a.start - b.start);
}

function scriptOf(element: ScriptElement, framework: Framework): Script | undefined {
  const { start, end, attributes } = element;
  const extension = EXTENSIONS.get(attributes.get("lang") || "js");
  if (!extension || (framework === "vue" && attributes.has("src"))) return undefined;
  if (framework === "vue") {
    return { start, end, extension, role: attributes.has("setup") ? "setup" : "module" };
  }
  const isModule = attributes.has("module") || attributes.get("context") === "module";
  return { start, end, extension, role: isModule ? "module" : "instance" };
}

function astroScripts(text: string): Script[] {
  const frontmatter = frontmatterOf(text);
  // With any attribute, Astro sends a script to the browser as it is written, or reads its `src`.
  const clients = scriptElementsIn(text, "astro", frontmatter?.end)
    .filter(({ attributes }) => attributes.size === 0)
    .map(({ start, end }): Script => ({ start, end, role: "client", extension: "ts" }));
  return frontmatter
    ? [{ ...frontmatter, role: "frontmatter", extension: "ts" }, ...clients]
    : clients;
}

function frontmatterOf(text: string): Range | undefined {
  const start = /^(\s|<!--((?!-->)[^])*-->)*---/.exec(text)?.[0].length;
  if (start === undefined) return undefined;
  const rest = text.slice(start);
  const fences = [/^[ \t]*---/gm, /---/g].flatMap((fence) => [...rest.matchAll(fence)]);
  // A fence in a string or a comment is none, and there the code before it does not parse.
  const isEnd = ({ index }: RegExpExecArray): boolean =>
    "type" in parseProgram(rest.slice(0, index), "frontmatter.ts");
  const fence = fences.length > 2 ? (fences.find(isEnd) ?? fences[0]) : fences[0];
  return fence && { start, end: start + fence.index };
}
