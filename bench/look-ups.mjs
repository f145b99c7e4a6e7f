// The four reflective jobs, on each shape and size of enum.
import { program, randomIndices, sampleEnum, SHAPES } from "./enums.mjs";
import { buildJobs, jobSource, timeJob } from "./support/calls.mjs";
import { count } from "./support/report.mjs";

const SIZES = [20, 1000];
const weight = (value) => value.length ?? value & 1023;

/** `example` gives an input, its result and what it adds to the sum. One test in four fails. */
const JOBS = {
  nameOf: {
    timed: (call) => `sum += (${call}).length;`,
    example: ({ names, values }, k) => [values[k], names[k], names[k].length],
  },
  tryParse: {
    isText: true,
    timed: (call) => `if ((${call}) !== undefined) sum++;`,
    example: ({ names, values }, k, stranger) =>
      stranger === undefined ? [names[k], values[k], 1] : [`Stranger${k}`, null, 0],
  },
  isInstance: {
    timed: (call) => `if (${call}) sum++;`,
    example: ({ values }, k, stranger) =>
      stranger === undefined ? [values[k], true, 1] : [stranger, false, 0],
  },
  instances: {
    inputs: 16,
    timed(call, contender, E, shape) {
      const add = (value) => `sum += ${value}${shape === "string" ? ".length" : " & 1023"};`;
      return contender.forEach?.(E, add, shape) ?? `for (const value of ${call}) ${add("value")}`;
    },
    example: ({ values }) => [0, values, values.reduce((sum, value) => sum + weight(value), 0)],
  },
};

export const JOB_NAMES = Object.keys(JOBS);

/**
 * Gives `{ job, label, times }` for each case, with a time for each contender. With one suffix the
 * code names its enum; with several, the enums take turns in a variable.
 */
export async function timeLookUps({ judged, others, suffixes, rounds }) {
  const cases = [];
  for (const shape of Object.keys(SHAPES)) {
    for (const size of SIZES) {
      const enums = suffixes.map((suffix) => sampleEnum(shape, size, suffix));
      const bundles = [];
      for (const contender of [...judged, ...others]) {
        const files = program(contender, enums, mainSource(contender, enums, shape));
        bundles.push(await buildJobs(contender, files));
      }
      for (const job of JOB_NAMES) {
        const times = timeJob(job, bundles, dataFor(job, enums, shape), rounds, judged.length);
        cases.push({ job, label: `${shape}, ${count(size)}`, times });
      }
    }
  }
  return JOB_NAMES.flatMap((job) => cases.filter((item) => item.job === job));
}

function mainSource(contender, enums, shape) {
  const isKnown = enums.length === 1;
  const E = isKnown ? enums[0].name : "E";
  const setUp = isKnown ? "" : `const E = enums[i % ${enums.length}];`;
  const jobs = Object.entries(JOBS).map(([job, { timed }]) => {
    const result = contender[job](E, "x", shape);
    return jobSource(job, { setUp, timed: timed(result, contender, E, shape), result });
  });
  const list = isKnown ? "" : `const enums = [${enums.map(({ name }) => name)}];`;
  return [contender.helpers ?? "", list, ...jobs].join("\n");
}

function dataFor(job, enums, shape) {
  const { example, inputs = 1024, isText } = JOBS[job];
  const size = enums[0].names.length;
  const examples = randomIndices(inputs, size * 4).map((pick, i) => {
    const k = pick % size;
    const stranger = pick < size ? SHAPES[shape].stranger(size, k) : undefined;
    return example(enums[i % enums.length], k, stranger);
  });
  return {
    isText,
    inputs: examples.map(([input]) => input),
    results: examples.map(([, result]) => result),
    sum: examples.reduce((sum, [, , addend]) => sum + addend, 0),
  };
}
