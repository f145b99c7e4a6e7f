import { enumx } from "../contenders.mjs";
import { program, randomIndices, sampleEnum, SHAPES } from "../enums.mjs";
import { switchOn } from "../hand-written.mjs";
import { buildJobs, jobSource, timeJob } from "../support/calls.mjs";
import {
  bestAndWorst,
  control,
  count,
  nanoseconds,
  ratio,
  slowest,
  table,
  targets,
  worstOf,
} from "../support/report.mjs";

export const title = "match";

const SIZES = [4, 20, 100, 1000];
/** Longer matches are rare, so they are judged apart, and get fewer rounds. */
const USUAL_SIZE = 20;
const POSITIONS = { returned: "returned", nested: "in an expression" };

const armResult = (i) => (i * 37) % 101;

const OWN = ["`match`, same file", "`match`, imported"];

export async function measure({ rounds }) {
  const cases = [];
  for (const shape of Object.keys(SHAPES)) {
    for (const size of SIZES) {
      const sample = sampleEnum(shape, size);
      const bundles = {
        "`switch`": await buildJobs({ extension: "js" }, { "main.js": withSwitch(sample) }),
        [OWN[0]]: await buildJobs(enumx, withMatch(sample, true)),
        [OWN[1]]: await buildJobs(enumx, withMatch(sample, false)),
      };
      for (const job of Object.keys(POSITIONS)) {
        const taken = timeJob(job, bundles, dataFor(sample), rounds(size > USUAL_SIZE ? 5 : 8));
        cases.push({ job, size, label: `${shape}, ${count(size)}`, rounds: taken });
      }
    }
  }
  return cases;
}

/** The cases with their ratios, by position and length. */
function groups(cases) {
  const judged = cases.map((item) => ({ ...item, ratio: slowest(item.rounds, OWN) }));
  return Object.entries(POSITIONS).flatMap(([job, position]) =>
    [false, true].map((isLong) => ({
      position,
      measure: `\`match\` ${position}, ${isLong ? "100 or 1,000" : "4 or 20"} arms`,
      cases: judged.filter((item) => item.job === job && item.size > USUAL_SIZE === isLong),
    })),
  );
}

export function report(figures) {
  const columns = ["`switch`", ...OWN];
  return [
    targets(groups(figures).map(({ measure, cases }) => worstOf(measure, cases, 1.2, 1))),
    table(
      ["ns per call", "enum", "ratio", "control", ...columns],
      groups(figures).flatMap(({ position, cases }) =>
        cases.map((item) => [
          position,
          item.label,
          ratio(item.ratio),
          control(item.ratio),
          ...nanoseconds(item.rounds, columns),
        ]),
      ),
      2,
    ),
  ];
}

export const forPage = (figures) => ({
  match: bestAndWorst("against a `switch`", groups(figures)),
});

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
