export function needsBuild(what: string, why: string): never {
  throw Error(`${what} needs a build that expands it, ${why}. Set up your toolchain:
  Babel      add "babel-plugin-macros" or "enumx/babel" to plugins
  Next.js    wrap the config in withEnumx, from "enumx/next"
  SWC        take transform from "enumx/swc" (.swcrc alone is not enough)
  bundlers   add the plugin "enumx/vite", "enumx/rollup", "enumx/esbuild", "enumx/webpack" or "enumx/rspack"
  loaders    run "enumx/loader" before the others
  Jest       use babel-jest with the Babel set-up, or the transformer "enumx/jest"
  Node       run node --import enumx/register
  Bun        add the plugin "enumx/bun"
Call it straight from its import of "enumx/macro": one that is stored or re-exported is never expanded.`);
}
