import { execFileSync } from "node:child_process";
import { join } from "node:path";

/** Node's own variables can change its flags, colour its output and slow its start. */
export const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(NODE_|FORCE_COLOR$)/.test(name)),
);

/** Runs a new Node process, and gives what it printed. Throws if it fails. */
function runNode(args, input) {
  const stdio = ["pipe", "pipe", "inherit"];
  return execFileSync(process.execPath, args, { encoding: "utf8", stdio, env, input }).trimEnd();
}

/** What a module prints when it is run. */
export function outputOf(code) {
  return runNode(["--input-type=module"], code);
}

/** A worker takes its task as JSON in its argument, and prints its figures as JSON. */
export function runWorker(name, task, flags = []) {
  const script = join(import.meta.dirname, `../workers/${name}.mjs`);
  return JSON.parse(runNode([...flags, script, JSON.stringify(task)]));
}

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * Measures the contenders in turns, so that a slow spell of the machine hits all of them, and gives
 * a summary of each one's figures. `isEnough(contender, samplesOfAll)` lets a contender drop out early.
 */
export function inTurns(
  contenders,
  rounds,
  measure,
  { isEnough = () => false, summarise = median } = {},
) {
  const samples = new Map(contenders.map((contender) => [contender, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [contender, taken] of samples) {
      if (round === 0 || !isEnough(contender, samples)) taken.push(measure(contender));
    }
  }
  return [...samples.values()].map((taken) =>
    Object.fromEntries(
      Object.keys(taken[0]).map((key) => [key, summarise(taken.map((sample) => sample[key]))]),
    ),
  );
}
