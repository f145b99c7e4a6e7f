// The places, among a bundler's plugins or loaders, where a framework may strip server code.
const { readFileSync } = require("node:fs");
const strip = require("./strip-loader.cjs");

/** `list` is `before` enumx, or in the `plugins` after it. */
const transforming =
  (list, { enforce, order } = {}) =>
  (files) => {
    const handler = (code, id) => (files.test(id) ? { code: strip(code), map: null } : null);
    return { [list]: { name: `strip ${files}`, enforce, transform: { order, handler } } };
  };

/** esbuild gives a file to the first plugin that loads it, and to no other. */
const loading = (list) => (filter) => {
  const load = ({ path }) => ({ contents: strip(readFileSync(path, "utf8")), loader: "ts" });
  return { [list]: { name: `strip ${filter}`, setup: (build) => build.onLoad({ filter }, load) } };
};

const rule = (enforce) => (test) => ({
  rules: { test, enforce, loader: require.resolve("./strip-loader.cjs") },
});

const LOADERS = { pre: rule("pre"), normal: rule(), post: rule("post") };

const TRANSFORMS = {
  first: transforming("before", { enforce: "pre", order: "pre" }),
  before: transforming("before"),
  after: transforming("plugins"),
  postBefore: transforming("before", { enforce: "post", order: "post" }),
  last: transforming("plugins", { enforce: "post", order: "post" }),
};

/** By bundler and name, a function of the files to strip. */
exports.PLACEMENTS = {
  vite: { ...TRANSFORMS, enforcedPost: transforming("plugins", { enforce: "post" }) },
  rollup: TRANSFORMS,
  esbuild: { before: loading("before"), after: loading("plugins") },
  webpack: LOADERS,
  rspack: LOADERS,
};

/** A file such as `route0.last.ts` is stripped at the place that it names. */
exports.strippersAt = (bundler, names) => {
  const placed = names.map((name) =>
    exports.PLACEMENTS[bundler][name](new RegExp(`route\\d+\\.${name}\\.[jt]s$`)),
  );
  const all = (list) => placed.flatMap((one) => one[list] ?? []);
  return { before: all("before"), plugins: all("plugins"), rules: all("rules") };
};
