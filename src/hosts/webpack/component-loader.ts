import { expandComponent } from "../../modules/expand-file.js";
import { checksTypes, loaderOf } from "./loaders.js";

/** Expands the source of a component, ahead of vue-loader or svelte-loader. */
const componentLoader = loaderOf((context, source) =>
  Promise.resolve([
    expandComponent(source, context.resourcePath, { typeChecked: checksTypes(context) }),
  ]),
);

export = componentLoader;
