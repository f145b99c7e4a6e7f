import { blockMacros } from "./blocks/index.js";
import { enumMacros } from "./enum/index.js";
import { exportMacros } from "./exports/index.js";
import type { Macro } from "./macro.js";
import { matchMacro } from "./match/index.js";

/** In each step a macro sees what those before it have done, such as the bindings that they export. */
export const MACROS: Macro[] = [exportMacros, enumMacros, blockMacros, matchMacro];
