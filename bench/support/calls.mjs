// Times a small piece of code in a loop, in a process that runs nothing else.
import { join } from "node:path";
import { bundle } from "./bundlers.mjs";
import { inTurns, runWorker } from "./processes.mjs";
import { createProject } from "./project.mjs";

/** A peer this many times slower than the first contender is not measured again. */
const FAR_BEHIND = 10;
const PEER_ROUNDS = 3;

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
 * Nanoseconds per input for each of the bundles. Those after the first `judged` get fewer rounds.
 * `data` has the `inputs`, and the `results` and `sum` that they must give.
 */
export function timeJob(job, bundles, data, rounds, judged = bundles.length) {
  const folder = createProject({ "data.json": JSON.stringify(data) });
  // Compiling on the main thread makes the warm-up independent of how busy the other cores are.
  const flags = ["--no-concurrent-recompilation"];
  const measure = (path) =>
    runWorker("calls", { path, job, data: join(folder, "data.json") }, flags);
  const isEnough = (path, samples) => {
    const [taken, [first]] = [samples.get(path), samples.get(bundles[0])];
    const isFarBehind = taken[0].ns > FAR_BEHIND * first.ns;
    return bundles.indexOf(path) >= judged && (isFarBehind || taken.length >= PEER_ROUNDS);
  };
  // A process measures for milliseconds, so a slow spell can cover all of it, and only adds time.
  const summarise = (times) => Math.min(...times);
  return inTurns(bundles, rounds, measure, { isEnough, summarise }).map(({ ns }) => ns);
}
