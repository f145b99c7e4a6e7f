import { IS_FULL } from "./matrix.js";

/**
 * Options for fast-check: `runs` in a full run, and otherwise the first `quickRuns` of them.
 * ENUMX_FUZZ multiplies the number of runs, and ENUMX_SEED picks others.
 */
export function fuzzOptions(runs, quickRuns = runs) {
  return {
    numRuns: (IS_FULL ? runs : quickRuns) * Number(process.env.ENUMX_FUZZ ?? 1),
    seed: Number(process.env.ENUMX_SEED ?? 1),
  };
}
