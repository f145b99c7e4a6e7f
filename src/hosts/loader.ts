import { EnumxError } from "../expand/faults/build-error.js";
import { transformModule } from "../link/transform.js";
import { COMPONENT_FILE } from "../modules/components/frameworks.js";
import { checksTypes, requireWebpack, type Context } from "./webpack/graph.js";
import { loaderInliner, requestedTables } from "./webpack/inlining.js";
import { checkOptions } from "./shared/options.js";

type Output = [content: string | Buffer, map?: string, meta?: never];

/** The loader for webpack, Rspack and Turbopack. It must run before the one that compiles. */
function enumxLoader(
  this: object,
  content: Uint8Array | string,
  map?: unknown,
  meta?: unknown,
): void {
  const done = (this as Context).async();
  load(this as Context, [content, map, meta] as Output).then(
    (output) => done(null, ...output),
    // The message has the place and a code frame; our own stack would only bury them.
    (error: Error) =>
      done(error instanceof EnumxError ? Object.assign(error, { hideStack: true }) : error),
  );
}

async function load(context: Context, input: Output): Promise<Output> {
  if (!context.getOptions) requireWebpack({});
  const { inline = context.mode === "production" } = checkOptions(
    "enumx/loader",
    context.getOptions(),
  );
  if (context._module?.type?.startsWith("asset")) return input;
  // Named as a script by vue-loader, but still the whole component, which has a loader of its own.
  const isComponent = COMPONENT_FILE.test(context.resourcePath);
  if (isComponent && context.loaderIndex === context.loaders.length - 1) return input;
  const source = input[0].toString();
  const tables = requestedTables(context, source);
  if (tables !== undefined) return [tables];
  const options = checksTypes(context) ? { typeChecked: true } : undefined;
  const inliner = inline && !context.resourceQuery ? loaderInliner(context, source) : undefined;
  const result = await transformModule(source, context.resourcePath, inliner, options);
  if (!result) return input;
  return [result.code, context.sourceMap ? (result.map(input[1]) as never) : undefined];
}

// As bytes, so that an asset with a script's extension passes unharmed. Not in the declaration,
// where it would look like a named export.
Object.assign(enumxLoader, { raw: true });

export = enumxLoader;
