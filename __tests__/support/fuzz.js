/** Options for fast-check: ENUMX_FUZZ multiplies the number of runs, and ENUMX_SEED picks others. */
export function fuzzOptions(runs) {
  return {
    numRuns: runs * Number(process.env.ENUMX_FUZZ ?? 1),
    seed: Number(process.env.ENUMX_SEED ?? 1),
  };
}
