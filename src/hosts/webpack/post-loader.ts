import { checksTypes, loaderOf, TABLES_QUERY, type Context } from "./loaders.js";
import { inlineInLoader, requestedTables } from "./inlining.js";

/** Inlines across files, once compilers and frameworks have made plain JavaScript of a module. */
const postLoader = loaderOf(async (context, source) => {
  if (!context._module?.type.startsWith("javascript/") || runsAgain(context)) return [];
  return context.resourceQuery.startsWith(TABLES_QUERY) && checksTypes(context)
    ? requestedTables(context, source)
    : [await inlineInLoader(context, source, true)];
});

/**
 * vue-loader repeats post loaders, and a second run would hide from the check what the first did.
 */
function runsAgain({ loaders, loaderIndex }: Context): boolean {
  return loaders.slice(0, loaderIndex).some(({ path }) => path === loaders[loaderIndex]?.path);
}

export = postLoader;
