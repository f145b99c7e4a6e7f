import { build, defineConfig, type Plugin, type Rolldown } from "vite";

const SUFFIX = "?script";

/** `import text from "./file.ts?script"` bundles a file as text, for a frame that can load none. */
function scriptAsText(): Plugin {
  return {
    name: "script-as-text",
    enforce: "pre",
    async load(id) {
      if (!id.endsWith(SUFFIX)) return undefined;
      const entry = id.slice(0, -SUFFIX.length);
      const [{ output }] = (await build({
        configFile: false,
        publicDir: false,
        logLevel: "warn",
        build: { write: false, lib: { entry, formats: ["iife"], name: "script" } },
      })) as [Rolldown.RolldownOutput];
      return `export default ${JSON.stringify(output[0].code)};`;
    },
  };
}

export default defineConfig({
  base: "./",
  plugins: [scriptAsText()],
  build: {
    modulePreload: false,
    chunkSizeWarningLimit: 1000,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
