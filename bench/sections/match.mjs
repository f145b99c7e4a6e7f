import { enumx } from "../contenders.mjs";
import { program, randomIndices, sampleEnum, SHAPES } from "../enums.mjs";
import { switchOn } from "../hand-written.mjs";
import { buildJobs, jobSource, timeJob } from "../support/calls.mjs";
import { atMost, count, figure, ratio, table, targets, worstOf } from "../support/report.mjs";

export const title = "match";

const SIZES = [4, 20, 100, 1000];
/** Longer matches are rare, so they are judged apart and measured less often. */
const USUAL_SIZE = 20;
const POSITIONS = { returned: "returned", nested: "in an expression" };

const armResult = (i) => (i * 37) % 101;

export async function run({ rounds }) {
  const cases = [];
  for (const shape of Object.keys(SHAPES)) {
    for (const size of SIZES) {
      const sample = sampleEnum(shape, size);
      const bundles = [
        await buildJobs({ extension: "js" }, { "main.js": withSwitch(sample) }),
        await buildJobs(enumx, withMatch(sample, true)),
        await buildJobs(enumx, withMatch(sample, false)),
      ];
      for (const job of Object.keys(POSITIONS)) {
        const times = timeJob(job, bundles, dataFor(sample), rounds(size > USUAL_SIZE ? 3 : 5));
        const label = `${shape}, ${count(size)}`;
        cases.push({ job, size, label, times, ratio: Math.max(times[1], times[2]) / times[0] });
      }
    }
  }

  const at = (job) => cases.filter((item) => item.job === job);
  const positions = Object.entries(POSITIONS);
  return [
    targets(
      positions.flatMap(([job, position]) => [
        target(
          `${position}, 4 or 20 arms`,
          at(job).filter(({ size }) => size <= USUAL_SIZE),
        ),
        target(
          `${position}, 100 or 1,000 arms`,
          at(job).filter(({ size }) => size > USUAL_SIZE),
        ),
      ]),
    ),
    table(
      ["ns per call", "enum", "ratio", "`switch`", "`match`, same file", "`match`, imported"],
      positions.flatMap(([job, position]) =>
        at(job).map((item) => [position, item.label, ratio(item.ratio), ...item.times.map(figure)]),
      ),
      2,
    ),
  ];
}

function target(kind, cases) {
  const { worst, result } = worstOf(cases);
  return { measure: `\`match\` ${kind}`, result, must: atMost(1.2, worst), aim: atMost(1, worst) };
}

/** Both functions give the arm's result plus one. */
function jobs(returned, nested) {
  return [
    `function returned(x, extra) { ${returned} }`,
    `function nested(x, extra) { ${nested} }`,
    ...Object.keys(POSITIONS).map((job) =>
      jobSource(job, { timed: `sum += ${job}(x, 1);`, result: `${job}(x, 1)` }),
    ),
  ].join("\n");
}

function withSwitch({ values }) {
  return jobs(
    switchOn("x", values, (i) => `return ${armResult(i)} + extra;`),
    `let y; ${switchOn("x", values, (i) => `y = ${armResult(i)}; break;`)} return y + extra;`,
  );
}

function withMatch(sample, sameFile) {
  const match = (rest) =>
    `match(Fruit, x, { ${sample.names.map((name, i) => `${name}: () => ${armResult(i)}${rest}`)} })`;
  const main = jobs(`return ${match(" + extra")};`, `return ${match("")} + extra;`);
  return program({ ...enumx, sameFile }, [sample], `import { match } from "enumx/macro";\n${main}`);
}

function dataFor({ values }) {
  const picks = randomIndices(1024, values.length);
  const results = picks.map((i) => armResult(i) + 1);
  return {
    inputs: picks.map((i) => values[i]),
    results,
    sum: results.reduce((a, b) => a + b),
    // V8 waits longer before it optimises a long function.
    warmUpMs: values.length > USUAL_SIZE ? 40 + values.length / 8 : undefined,
  };
}
