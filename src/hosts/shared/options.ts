import { describe } from "../../model/describe.js";
import { DECLARATION_FILE } from "../../modules/files/paths.js";

export interface Options {
  /** Whether to inline enums across files. The default is to do so in production builds. */
  inline?: boolean;
  /** Writes what `enumx types` writes, and keeps it current. A string is the file's path. */
  types?: boolean | string;
}

export function checkOptions(
  entry: string,
  options: unknown = {},
  names = ["inline", "types"],
): Options {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(
      `${entry} takes an object such as { inline: false }, not ${describe(options)}.`,
    );
  }
  const unknown = Object.keys(options).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new TypeError(
      `${entry} has no option ${describe(unknown)}. It takes only "${names.join('" and "')}".`,
    );
  }
  const { inline, types = false } = options as Record<string, unknown>;
  if (inline !== undefined && typeof inline !== "boolean") {
    throw new TypeError(`${entry}: "inline" must be true or false, not ${describe(inline)}.`);
  }
  if (typeof types !== "boolean" && !(typeof types === "string" && DECLARATION_FILE.test(types))) {
    throw new TypeError(
      `${entry}: "types" must be true, false or a path that ends in .d.ts, not ${describe(types)}.`,
    );
  }
  return { inline, types };
}
