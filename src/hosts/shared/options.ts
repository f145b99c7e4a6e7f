import { describe } from "../../model/describe.js";

export interface Options {
  /** Whether to inline enums across files. The default is to do so in production builds. */
  inline?: boolean;
}

export function checkOptions(entry: string, options: unknown = {}): Options {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError(
      `${entry} takes an object such as { inline: false }, not ${describe(options)}.`,
    );
  }
  const { inline, ...others } = options as Record<string, unknown>;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    throw new TypeError(
      `${entry} has no option ${describe(unknown)}. Its only option is "inline".`,
    );
  }
  if (inline !== undefined && typeof inline !== "boolean") {
    throw new TypeError(`${entry}: "inline" must be true or false, not ${describe(inline)}.`);
  }
  return { inline };
}
