// The four reflective jobs, on each shape and size of enum.
import { enumx } from "./contenders.mjs";
import { program, randomIndices, sampleEnum, SHAPES } from "./enums.mjs";
import { buildJobs, jobSource, timeJob } from "./support/calls.mjs";
import { ratioOf, timeOf } from "./support/pairs.mjs";
import { control, count, figure, nanoseconds, ratio, table } from "./support/report.mjs";

const SIZES = [20, 1000];
const USUAL_SIZE = 20;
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
 * Gives each case's `rounds` of enumx and the `judged`, and its `peerRounds` of enumx and the `peers`,
 * apart so that no peer can sway a verdict; it is given their number by size. With one suffix the code
 * names its enum; with several, the enums take turns in a variable.
 */
export async function timeLookUps({ judged, peers, suffixes, rounds, peerRounds }) {
  const cases = [];
  for (const shape of Object.keys(SHAPES)) {
    for (const size of SIZES) {
      const enums = suffixes.map((suffix) => sampleEnum(shape, size, suffix));
      const build = async (contenders) => {
        const bundles = {};
        for (const contender of contenders) {
          const files = program(contender, enums, mainSource(contender, enums, shape));
          bundles[contender.label] = await buildJobs(contender, files);
        }
        return bundles;
      };
      const own = await build([enumx]);
      const [withJudged, withPeers] = [await build(judged), await build(peers)];
      for (const job of JOB_NAMES) {
        const time = (others, n) =>
          timeJob(job, { ...own, ...others }, dataFor(job, enums, shape), n);
        cases.push({
          job,
          shape,
          size,
          label: `${shape}, ${count(size)}`,
          rounds: time(withJudged, rounds),
          peerRounds: time(withPeers, peerRounds[size]),
        });
      }
    }
  }
  return JOB_NAMES.flatMap((job) => cases.filter((item) => item.job === job));
}

const labelsOf = (contenders) => contenders.map(({ label }) => label);

/** Every figure of the cases, each of which has been given its `ratio`. */
export function lookUpTables(cases, judged, peers) {
  const [own, others] = [judged, peers].map((contenders) => labelsOf([enumx, ...contenders]));
  const rows = (cells, items = cases) =>
    items.map((item) => [`\`${item.job}\``, item.label, ...cells(item)]);
  return [
    table(
      ["ns per call", "enum", "ratio", "control", ...own],
      rows((item) => [ratio(item.ratio), control(item.ratio), ...nanoseconds(item.rounds, own)]),
      2,
    ),
    table(
      ["ns per call, beside the peers", "enum", ...others],
      rows(
        (item) => nanoseconds(item.peerRounds, others),
        cases.filter((item) => item.peerRounds.length > 0),
      ),
      2,
    ),
  ];
}

/** enumx's time on enums of the usual size, and each peer's as a multiple of it. */
export function besidePeers(cases, peers, roundsKey) {
  const row = ({ job, shape, [roundsKey]: rounds }) => [
    ...[`\`${job}\``, shape, `${figure(timeOf(rounds, "ns", enumx.label).value)} ns`],
    ...peers.map(({ label }) => ratio(ratioOf(rounds, "ns", label))),
  ];
  const usual = cases.filter(({ size }) => size === USUAL_SIZE);
  return table(["", "values", enumx.label, ...labelsOf(peers)], usual.map(row), 2);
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
