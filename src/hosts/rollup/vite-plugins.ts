import { packagesWithMacros } from "../../modules/packages/with-macros.js";
import { esbuildPlugin } from "../esbuild/plugin.js";
import type { Options } from "../shared/options.js";
import { componentsPlugin } from "./components.js";
import { addInlining, expandingPlugin } from "./plugin.js";

/** Once these are compiled, the calls in their markup are code too. */
const COMPILED = /\.(vue|svelte|astro|mdx)($|\?vue&type=script)/;

interface VitePlugin {
  name: string;
  enforce?: "pre" | "post";
  apply?(config: unknown, run: Run): boolean;
  config?(this: ConfigContext, config: { root?: string }, run: Run): object;
}

interface Run {
  command: "build" | "serve";
  mode: string;
}

type ConfigContext = { meta?: { rolldownVersion?: string } } | undefined;

export function vitePlugins(options: Options): VitePlugin[] {
  const setUp: VitePlugin = {
    name: "enumx:config",
    config({ root = "." }, { command }) {
      // Vite bundles dependencies and workers apart, without the project's plugins.
      const prebundling = (): object =>
        this?.meta?.rolldownVersion
          ? { rolldownOptions: { plugins: [componentsPlugin(), expandingPlugin()] } }
          : { esbuildOptions: { plugins: [esbuildPlugin({ inline: false })] } };
      const noExternal = packagesWithMacros(root);
      return {
        worker: { plugins: () => transformingPlugins(options) },
        ssr: { optimizeDeps: prebundling(), ...(noExternal.length > 0 && { noExternal }) },
        // Only generated code imports it. To discover it late would reload the page.
        optimizeDeps: { ...prebundling(), include: command === "serve" ? ["enumx/internal"] : [] },
      };
    },
  };
  return [setUp, ...transformingPlugins(options)];
}

function transformingPlugins({ inline }: Options): VitePlugin[] {
  // Never in a server, where mocks and hot updates replace modules after they were read.
  const inlines = ({ command, mode }: Run): boolean =>
    command === "build" && (inline ?? mode !== "development");
  const inlining = { name: "enumx:order", options: { order: "post", handler: addInlining } };
  return [
    { ...expandingPlugin(), enforce: "pre" },
    { ...componentsPlugin(), enforce: "pre" },
    { ...expandingPlugin("enumx:compiled", COMPILED), enforce: "post" },
    { ...inlining, enforce: "post", apply: (_, run) => inlines(run) },
  ];
}
