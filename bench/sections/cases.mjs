import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { enumx } from "../contenders.mjs";
import { program, randomIndices, sampleEnum } from "../enums.mjs";
import { switchOn } from "../hand-written.mjs";
import { bundle } from "../support/bundlers.mjs";
import { buildJobs, jobSource, timeJob } from "../support/calls.mjs";
import { createProject, fromRoot } from "../support/project.mjs";
import { atMost, count, figure, ratio, table, targets, worstOf } from "../support/report.mjs";

export const title = "cases";

const SIZES = [4, 20];
const TAGS = { string: "string tags", dense: "number tags" };
const POSITIONS = { returned: "returned", nested: "in an expression" };
const ERROR_MODULES = ["describe.js", "no-case.js"];
const PLAIN = { extension: "js" };

/** Each arm reads a field of its variant, and a variable of its function. */
const armCode = (i, amount) => `${amount} * ${i + 2} + extra`;

export async function run({ rounds }) {
  const cases = [];
  for (const [shape, tags] of Object.entries(TAGS)) {
    for (const size of SIZES) {
      const sample = sampleEnum(shape, size);
      const bundles = [];
      for (const [contender, files] of contendersFor(sample, jobs)) {
        bundles.push(await buildJobs(contender, files));
      }
      for (const job of Object.keys(POSITIONS)) {
        const times = timeJob(job, bundles, dataFor(sample), rounds(5), 4);
        const label = `${tags}, ${size}`;
        cases.push({ job, label, times, ratio: Math.max(times[1], times[2]) / times[0] });
      }
    }
  }

  const small = contendersFor(sampleEnum("string", 4), oneFunction);
  const bytes = [];
  for (const [contender, files] of small) {
    bytes.push(gzipSync(await bundle("esbuild", contender, files)).length);
  }
  const shipped = await modulesShipped(small[2][1]);
  const at = (job) => cases.filter((item) => item.job === job);
  const columns = [
    "`switch`",
    "`cases`, written keys",
    "`cases`, imported keys",
    "`switch`, destructuring",
    "ts-pattern",
  ];
  return [
    targets([
      ...Object.entries(POSITIONS).map(([job, position]) => {
        const { worst, result } = worstOf(at(job));
        return { measure: `\`cases\` ${position}, 4 or 20 arms`, result, must: atMost(1.2, worst) };
      }),
      {
        measure: "what `cases` adds to a bundle",
        result: `${count(bytes[2] - bytes[0])} bytes gzip, from ${shipped.join(" and ")}`,
        must: ["only the error", shipped.every((name) => ERROR_MODULES.includes(name))],
      },
    ]),
    table(
      ["ns per call", "union", "ratio", ...columns],
      Object.entries(POSITIONS).flatMap(([job, position]) =>
        at(job).map((item) => [position, item.label, ratio(item.ratio), ...item.times.map(figure)]),
      ),
      2,
    ),
    table(["bytes gzip", ...columns], [["one function of 4 arms", ...bytes.map(count)]]),
  ];
}

/** `main` makes a program of the body that returns the result, and of the one that goes on. */
function contendersFor(sample, main) {
  const { names, values } = sample;
  const asCall = (header, call) => `${header}\n${main(`return ${call};`, `return 0 + ${call};`)}`;
  const withCases = (keyOf) =>
    asCall(
      'import { cases } from "enumx/macro";',
      `cases(x, "kind", { ${values.map((_, i) => `${keyOf(i)}: ({ amount }) => ${armCode(i, "amount")}`)} })`,
    );
  const withSwitch = (binding, amount) => {
    const each = (statement) =>
      switchOn("x.kind", values, (i) => `{ ${binding} ${statement(armCode(i, amount))} }`);
    const assigning = each((code) => `y = ${code}; break;`);
    return main(
      each((code) => `return ${code};`),
      `let y; ${assigning} return 0 + y;`,
    );
  };
  const patterns = values.map(
    (value, i) =>
      `.with({ kind: ${JSON.stringify(value)} }, ({ amount }) => ${armCode(i, "amount")})`,
  );
  const withPatterns = asCall(
    'import { match } from "ts-pattern";',
    `match(x)${patterns.join("")}.exhaustive()`,
  );
  return [
    [PLAIN, { "main.js": withSwitch("", "x.amount") }],
    [enumx, { [`main.${enumx.extension}`]: withCases((i) => JSON.stringify(values[i])) }],
    [
      enumx,
      program(
        enumx,
        [sample],
        withCases((i) => `[Fruit.${names[i]}]`),
      ),
    ],
    // Not judged. V8 inlines a function of up to 460 bytes, and with 20 arms only the first is one.
    [PLAIN, { "main.js": withSwitch("const { amount } = x;", "amount") }],
    [PLAIN, { "main.js": withPatterns }],
  ];
}

function jobs(returned, nested) {
  return [
    `function returned(x, extra) { ${returned} }`,
    `function nested(x, extra) { ${nested} }`,
    ...Object.keys(POSITIONS).map((job) =>
      jobSource(job, { timed: `sum += ${job}(x, 1);`, result: `${job}(x, 1)` }),
    ),
  ].join("\n");
}

function oneFunction(returned) {
  return `export function f(x, extra) { ${returned} }`;
}

function dataFor({ values }) {
  const picks = randomIndices(1024, values.length);
  const results = picks.map((i, place) => (place % 7) * (i + 2) + 1);
  return {
    inputs: picks.map((i, place) => ({ kind: values[i], amount: place % 7 })),
    results,
    sum: results.reduce((a, b) => a + b),
  };
}

/** The files of enumx that leave code in the bundle. */
async function modulesShipped(files) {
  const { metafile } = await fromRoot("esbuild").build({
    absWorkingDir: createProject(files),
    entryPoints: [`main.${enumx.extension}`],
    plugins: [enumx.plugin("esbuild")],
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    metafile: true,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  return Object.keys(inputs)
    .filter((path) => path.includes("/dist/") && inputs[path].bytesInOutput > 0)
    .map((path) => basename(path));
}
