import { Report } from "../link/report.js";
import { COMPONENT_FILE, ownFile } from "../modules/files/paths.js";
import { expandFile } from "../modules/expand-file.js";
import { checkOptions } from "./shared/options.js";
import { checksTypes, loaderOf, TABLES_QUERY } from "./webpack/loaders.js";
import type * as Inlining from "./webpack/inlining.js";

const inlining = (): typeof Inlining => require("./webpack/inlining.js") as typeof Inlining;
const POST_LOADER = ownFile("cjs/hosts/webpack/post-loader.js");
const report = new Report();

/** The loader for webpack, Rspack and Turbopack. It must run before the one that compiles. */
const enumxLoader = loaderOf(async (context, source) => {
  const { resourcePath, resourceQuery, loaderIndex, loaders, mode } = context;
  const options = checkOptions("enumx/loader", context.getOptions(), ["inline"]);
  const { inline = mode === "production" } = options;
  // vue-loader applies the rules for scripts to a whole component too, but that is for
  // component-loader.ts to expand.
  if (COMPONENT_FILE.test(resourcePath) && loaderIndex === loaders.length - 1) return [];
  const typeChecked = checksTypes(context);
  // ts-loader ignores the query, so it would check the tables in place of the enum's file. There
  // webpack/post-loader.ts gives them.
  if (resourceQuery?.startsWith(TABLES_QUERY) && !typeChecked)
    return inlining().requestedTables(context, source);

  const expanded = expandFile(source, resourcePath, { typeChecked });
  // In inlined text, `Fruit.Apple === Fruit.Banana` is `0 === 1`, which a type checker refuses.
  if (inline && typeChecked)
    report.debug("only the plugin can inline where ts-loader checks types");
  // Beside the plugin only its loader inlines, since its claims would replace those made here.
  const isLeftToPlugin = loaders.some(({ path }) => path === POST_LOADER);
  if (!inline || typeChecked || isLeftToPlugin) return [expanded];
  return [await inlining().inlineInLoader(context, expanded?.code ?? source, false), expanded];
});

export = enumxLoader;
