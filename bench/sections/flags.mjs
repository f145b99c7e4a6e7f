import { enumx } from "../contenders.mjs";
import { memberNames, program, randomIndices } from "../enums.mjs";
import { buildJobs, jobSource, timeJob } from "../support/calls.mjs";
import {
  bestAndWorst,
  control,
  nanoseconds,
  ratio,
  slowest,
  table,
  targets,
  worstOf,
} from "../support/report.mjs";

export const title = "Bit tests on known flags";

const SIZES = [4, 20];
const JOBS = ["hasAll", "isInstance"];
/** The first flag and the third. */
const MASK = 0b101;

const OWN = ["enumx, same file", "enumx, imported"];
const PEER = "@sapphire/bitfield";

export async function measure({ rounds }) {
  const cases = [];
  for (const size of SIZES) {
    const names = memberNames(size);
    const bundles = {
      "by hand": await buildJobs({ extension: "js" }, byHand(size)),
      [OWN[0]]: await buildJobs(enumx, withEnumx(names, true)),
      [OWN[1]]: await buildJobs(enumx, withEnumx(names, false)),
      [PEER]: await buildJobs({ extension: "js" }, withBitField(names)),
    };
    for (const job of JOBS) {
      const taken = timeJob(job, bundles, dataFor(job, size), rounds(8));
      cases.push({ job, label: `${size} flags`, rounds: taken });
    }
  }
  return cases;
}

function groups(cases, names, suffix = "") {
  return JOBS.map((job) => ({
    measure: `\`${job}\`${suffix}`,
    cases: cases
      .filter((item) => item.job === job)
      .map((item) => ({ ...item, ratio: slowest(item.rounds, names) })),
  }));
}

export function report(figures) {
  const columns = ["by hand", ...OWN, PEER];
  return [
    targets(
      groups(figures, OWN, " on flags against hand-written code").map(({ measure, cases }) =>
        worstOf(measure, cases, 1.2),
      ),
    ),
    table(
      ["ns per call", "enum", "ratio", "control", ...columns],
      groups(figures, OWN).flatMap(({ measure, cases }) =>
        cases.map((item) => [
          measure,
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

export function forPage(figures) {
  const rows = [...groups(figures, OWN), ...groups(figures, [PEER], ` with ${PEER}`)];
  return { flags: bestAndWorst("against the test written out", rows) };
}

function jobs(tests) {
  const source = (job) =>
    jobSource(job, { timed: `if (${tests[job]}) sum++;`, result: tests[job] });
  return JOBS.map(source).join("\n");
}

/** Like enumx, its `isInstance` is right for any argument. */
function byHand(size) {
  const isInstance = `typeof x === "number" && (x & ${2 ** size - 1}) === x`;
  return { "main.js": jobs({ hasAll: `(x & ${MASK}) === ${MASK}`, isInstance }) };
}

function withEnumx(names, sameFile) {
  const contender = { ...enumx, sameFile, header: 'import { flagEnum } from "enumx/macro";' };
  const source = () => `export const Perm = flagEnum(${JSON.stringify(names)});`;
  const main = jobs({
    hasAll: `hasAll(Perm, x, Perm.${names[0]} | Perm.${names[2]})`,
    isInstance: "isInstance(Perm, x)",
  });
  return program(
    contender,
    [{ name: "Perm", source }],
    `import { hasAll, isInstance } from "enumx";\n${main}`,
  );
}

/** It has no test of validity, but `resolve` drops the bits that are no flags. */
function withBitField(names) {
  const main = jobs({
    hasAll: `Perm.has(x, Perm.flags.${names[0]} | Perm.flags.${names[2]})`,
    isInstance: "Perm.resolve(x) === x",
  });
  const flags = names.map((name, i) => `${name}: ${2 ** i}`);
  return {
    "main.js": `import { BitField } from "@sapphire/bitfield";\nconst Perm = new BitField({ ${flags} });\n${main}`,
  };
}

/** For `isInstance`, half of the inputs have a bit too many. */
function dataFor(job, size) {
  const inputs = randomIndices(1024, 2 ** (job === "isInstance" ? size + 1 : size));
  const results = inputs.map((x) => (job === "isInstance" ? x < 2 ** size : (x & MASK) === MASK));
  return { inputs, results, sum: results.filter(Boolean).length };
}
