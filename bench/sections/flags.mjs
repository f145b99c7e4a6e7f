import { enumx } from "../contenders.mjs";
import { memberNames, program, randomIndices } from "../enums.mjs";
import { buildJobs, jobSource, timeJob } from "../support/calls.mjs";
import { atMost, figure, ratio, table, targets, worstOf } from "../support/report.mjs";

export const title = "Bit tests on known flags";

const SIZES = [4, 20];
const JOBS = ["hasAll", "isInstance"];
/** The first flag and the third. */
const MASK = 0b101;

export async function run({ rounds }) {
  const cases = [];
  for (const size of SIZES) {
    const names = memberNames(size);
    const bundles = [
      await buildJobs({ extension: "js" }, byHand(size)),
      await buildJobs(enumx, withEnumx(names, true)),
      await buildJobs(enumx, withEnumx(names, false)),
      await buildJobs({ extension: "js" }, withBitField(names)),
    ];
    for (const job of JOBS) {
      const times = timeJob(job, bundles, dataFor(job, size), rounds(5), 3);
      const label = `${size} flags`;
      cases.push({ job, label, times, ratio: Math.max(times[1], times[2]) / times[0] });
    }
  }

  const at = (job) => cases.filter((item) => item.job === job);
  return [
    targets(
      JOBS.map((job) => {
        const { worst, result } = worstOf(at(job));
        const measure = `\`${job}\` on flags against hand-written code`;
        return { measure, result, must: atMost(1.2, worst) };
      }),
    ),
    table(
      [
        "ns per call",
        "enum",
        "ratio",
        "by hand",
        "enumx, same file",
        "enumx, imported",
        "@sapphire/bitfield",
      ],
      JOBS.flatMap((job) =>
        at(job).map((item) => [
          `\`${job}\``,
          item.label,
          ratio(item.ratio),
          ...item.times.map(figure),
        ]),
      ),
      2,
    ),
  ];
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
