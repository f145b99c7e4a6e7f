import type { Plugin } from "rollup";
import { packagesWithMacros } from "../../modules/packages/using-enumx.js";
import { esbuildPlugin } from "../esbuild/plugin.js";
import type { Options } from "../shared/options.js";
import { TypesWriter } from "../shared/types-writer.js";
import { componentsPlugin } from "./components.js";
import { addInlining, expandingPlugin } from "./plugin.js";

/** Components, which are expanded again once compiled, for the macro calls in their markup. */
const COMPILED = /\.(vue|svelte|astro|mdx)($|\?vue&type=script)/;
/**
 * TanStack's plugin that copies a route's `declare enum` to a new module, without its macro call.
 */
const SPLITTER = /^tanstack-router:code-splitter/;

interface VitePlugin {
  name: string;
  enforce?: "pre" | "post";
  apply?(config: unknown, run: Run): boolean;
  config?(this: ConfigContext, config: { root?: string }, run: Run): object;
  configEnvironment?(
    this: ConfigContext,
    name: string,
    environment: { consumer?: Consumer; resolve?: { noExternal?: unknown } },
    run: Run,
  ): object | undefined;
}

type Consumer = "client" | "server";

interface Run {
  command: "build" | "serve";
  mode: string;
  isPreview?: boolean;
}

type ConfigContext = { meta?: { rolldownVersion?: string } } | undefined;

export function vitePlugins(options: Options): VitePlugin[] {
  let bundled: { noExternal?: string[] } = {};
  const setUp: VitePlugin = {
    name: "enumx:config",
    config({ root = "." }, run) {
      const noExternal = packagesWithMacros(root);
      bundled = noExternal.length > 0 ? { noExternal } : {};
      return {
        // Vite bundles workers apart, without the project's plugins.
        worker: { plugins: () => transformingPlugins(options) },
        optimizeDeps: prebundling(this, "client", run),
        ssr: { optimizeDeps: prebundling(this, "server", run), ...bundled },
      };
    },
    configEnvironment(name, { consumer = "server", resolve }, run) {
      // `config` serves these two, since Vite 5 lacks this hook.
      if (name === "client" || name === "ssr") return undefined;
      const externalizes = consumer === "server" && resolve?.noExternal !== true;
      return {
        optimizeDeps: prebundling(this, consumer, run),
        resolve: externalizes ? bundled : {},
      };
    },
  };
  const types = options.types ? [typesPlugin(new TypesWriter(options.types))] : [];
  return [setUp, ...types, ...transformingPlugins(options)];
}

function typesPlugin(writer: TypesWriter): VitePlugin & Plugin & { configResolved: unknown } {
  let isServer = false;
  return {
    name: "enumx:types",
    apply: (_, { isPreview }) => !isPreview,
    // Plugins that check types start in later hooks.
    configResolved({ root, command }: Run & { root: string }) {
      isServer = command === "serve";
      writer.write(root);
    },
    buildStart() {
      if (!this.meta.watchMode) return;
      writer.watch();
      writer.write();
    },
    closeBundle: () => (isServer ? writer.close() : undefined),
    closeWatcher: () => writer.close(),
  };
}

/** An environment's `optimizeDeps`. Vite bundles dependencies without the project's plugins. */
function prebundling(context: ConfigContext, consumer: Consumer, { command }: Run): object {
  return {
    ...(context?.meta?.rolldownVersion
      ? { rolldownOptions: { plugins: [componentsPlugin(), expandingPlugin()] } }
      : { esbuildOptions: { plugins: [esbuildPlugin({ inline: false })] } }),
    // Only generated code imports enumx/internal, so Vite would find it late and reload the page.
    ...(consumer === "client" && command === "serve" && { include: ["enumx/internal"] }),
  };
}

function transformingPlugins({ inline }: Options): VitePlugin[] {
  // Never in a server, where mocks and hot updates replace modules after they were read.
  const inlines = ({ command, mode }: Run): boolean =>
    command === "build" && (inline ?? mode !== "development");
  const inlining = { name: "enumx:order", options: { order: "post", handler: addInlining } };
  return [
    { ...aheadOfSplitter(expandingPlugin()), enforce: "pre" },
    { ...componentsPlugin(), enforce: "pre" },
    { ...expandingPlugin("enumx:compiled", COMPILED), enforce: "post" },
    { ...inlining, enforce: "post", apply: (_, run) => inlines(run) },
  ];
}

/** The listed order is otherwise kept, since a preprocessor may be meant to run before enumx. */
function aheadOfSplitter(plugin: Plugin): Plugin & { configResolved: unknown } {
  const transform = plugin.transform as { order?: "pre" | null };
  return {
    ...plugin,
    configResolved({ plugins }: { plugins: Plugin[] }) {
      const first = plugins.find(({ name }) => name === plugin.name || SPLITTER.test(name));
      transform.order = first?.name === plugin.name ? null : "pre";
    },
  };
}
