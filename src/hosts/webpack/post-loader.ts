import { loaderOf, type Context } from "./loaders.js";
import { inlineInLoader } from "./inlining.js";

/** Inlines across files, once compilers and frameworks have made plain JavaScript of a module. */
const postLoader = loaderOf(async (context, source) =>
  context._module?.type.startsWith("javascript/") && !runsAgain(context)
    ? [await inlineInLoader(context, source, true)]
    : [],
);

/**
 * vue-loader repeats post loaders, and a second run would hide from the check what the first did.
 */
function runsAgain({ loaders, loaderIndex }: Context): boolean {
  return loaders.slice(0, loaderIndex).some(({ path }) => path === loaders[loaderIndex]?.path);
}

export = postLoader;
