// To inline, a module's transform waits for its imports to be resolved. A plugin that loads a module
// in order to resolve it waits in turn for that module's transform, so a cycle of imports would hang.
import type { Plugin } from "rollup";

/** Marks our own calls of `this.resolve`. */
export const OUR_RESOLUTION = { custom: { enumx: true } };

const STALL_MS = 5000;

/**
 * The resolver that @rollup/plugin-commonjs adds to each build is such a plugin. It only redirects
 * CommonJS modules, from which nothing is inlined, so it can let our calls pass.
 */
export function bypassCommonJsResolver(plugins: readonly Plugin[]): void {
  const resolvers = plugins.filter(({ name }) => name === "commonjs--resolver");
  for (const plugin of resolvers) {
    const { resolveId } = plugin;
    if (typeof resolveId !== "function") continue;
    plugin.resolveId = function (source, importer, options) {
      return options.custom?.enumx ? null : resolveId.call(this, source, importer, options);
    };
  }
}

/** For any other such plugin: gives up on all that is waiting once nothing has moved for a while. */
export class StallGuard {
  private readonly waiting = new Set<(value: undefined) => void>();
  private timer: NodeJS.Timeout | undefined;

  wait<T>(promise: Promise<T>): Promise<T | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting.add(resolve);
      this.moved();
      void promise.then(resolve, reject).then(() => {
        this.waiting.delete(resolve);
        this.moved();
      });
    });
  }

  moved(): void {
    clearTimeout(this.timer);
    if (this.waiting.size === 0) return;
    this.timer = setTimeout(() => {
      for (const giveUp of this.waiting) giveUp(undefined);
      this.waiting.clear();
    }, STALL_MS);
  }
}
