// Times a small piece of code in a loop, in processes that run no other job.
import { join } from "node:path";
import { bundle } from "./bundlers.mjs";
import { runWorker } from "./processes.mjs";
import { createProject } from "./project.mjs";

/**
 * Source for one job on an input `x`. `timed` adds to `sum`, so that no compiler can drop it, and
 * `result` is the expression that is checked afterwards.
 */
export function jobSource(name, { setUp = "", timed, result }) {
  return `export const ${name}Job = {
    run(inputs) {
      let sum = 0;
      for (let i = 0; i < inputs.length; i++) { const x = inputs[i]; ${setUp} ${timed} }
      return sum;
    },
    result(x, i) { ${setUp} return ${result}; },
  };`;
}

/** Gives the path of the bundle. */
export async function buildJobs(contender, files) {
  const code = await bundle("esbuild", contender, files);
  return join(createProject({ "bundle.mjs": code }), "bundle.mjs");
}

/**
 * Rounds as `inPairs` gives them, of nanoseconds per input for the bundles, given by name. A round is
 * a process. `data` has the `inputs`, and the `results` and `sum` that they must give.
 */
export function timeJob(job, contenders, data, rounds) {
  const file = join(createProject({ "data.json": JSON.stringify(data) }), "data.json");
  const bundles = { ...contenders, control: Object.values(contenders)[0] };
  // Compiling on the main thread makes the warm-up independent of how busy the other cores are.
  const flags = ["--no-concurrent-recompilation"];
  return Array.from({ length: rounds }, (_, round) =>
    runWorker("calls", { bundles, job, data: file, round }, flags),
  );
}
