import { loaderOf } from "./context.js";
import { inlineInLoader } from "./inlining.js";

/** Inlines across files, once compilers and frameworks have made plain JavaScript of a module. */
const postLoader = loaderOf(async (context, source) =>
  context._module?.type.startsWith("javascript/")
    ? [await inlineInLoader(context, source, true)]
    : [],
);

export = postLoader;
