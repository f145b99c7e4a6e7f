import type * as Magic from "magic-string";
import type { SourceMap } from "../../expand/output/apply-to-text.js";
import { expandFile } from "../../modules/expand-file.js";
import { mapBack, type Compiled } from "../../modules/source-maps.js";

/** The texts to hand to the compiler, in order, and how to get the result from its outputs. */
interface Passes {
  texts: string[];
  finish: (outputs: Compiled[]) => Compiled;
}

const LEADING_COMMENTS = /^(?:#!.*)?(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/;

export function passesFor(source: string, filename: string, checksTypes: boolean): Passes {
  const expanded = expandFile(source, filename);
  if (!expanded) return { texts: [source], finish: ([output]) => output as Compiled };
  if (!checksTypes) {
    return {
      texts: [expanded.code],
      finish: ([output]) => mapBack(output as Compiled, [expanded.map]),
    };
  }

  const MagicString = require("magic-string") as typeof Magic.default;
  // @ts-nocheck goes after the user's own comments, because it must override a @ts-check there.
  const start = LEADING_COMMENTS.exec(expanded.code)?.[0].length ?? 0;
  const unchecked = new MagicString(expanded.code).appendLeft(start, "\n// @ts-nocheck\n");
  const maps = [unchecked.generateMap({ hires: "boundary" }) as SourceMap, expanded.map];
  // ts-jest keeps the last text that it was given for a file, but reads the first from disk.
  // So the user's text is checked, then the expansion is compiled, then importers get the types
  // back.
  return {
    texts: [source, unchecked.toString(), source],
    finish: ([, output]) => mapBack(output as Compiled, maps),
  };
}
