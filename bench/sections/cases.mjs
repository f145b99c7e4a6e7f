import { gzipSync } from "node:zlib";
import { enumx } from "../contenders.mjs";
import { program, randomIndices, sampleEnum } from "../enums.mjs";
import { switchOn } from "../hand-written.mjs";
import { bundle } from "../support/bundlers.mjs";
import { buildJobs, jobSource, timeJob } from "../support/calls.mjs";
import { createProject, fromRoot } from "../support/project.mjs";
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

export const title = "cases";

const SIZES = [4, 20];
const TAGS = { string: "string tags", dense: "number tags" };
const POSITIONS = { returned: "returned", nested: "in an expression" };
const OWN = ["`cases`, written keys", "`cases`, imported keys"];
/** In the order of `contendersFor`. */
const COLUMNS = ["`switch`", ...OWN, "`switch`, destructuring", "ts-pattern"];
/** The function that throws for a tag with no arm. */
const ERROR_FUNCTION = "noCase";
const PLAIN = { extension: "js" };

/** Each arm reads a field of its variant, and a variable of its function. */
const armCode = (i, amount) => `${amount} * ${i + 2} + extra`;

export async function measure({ rounds }) {
  const cases = [];
  for (const [shape, tags] of Object.entries(TAGS)) {
    for (const size of SIZES) {
      const sample = sampleEnum(shape, size);
      const bundles = {};
      for (const [i, [contender, files]] of contendersFor(sample, jobs).entries()) {
        bundles[COLUMNS[i]] = await buildJobs(contender, files);
      }
      for (const job of Object.keys(POSITIONS)) {
        const taken = timeJob(job, bundles, dataFor(sample), rounds(8));
        cases.push({ job, label: `${tags}, ${size}`, rounds: taken });
      }
    }
  }

  const small = contendersFor(sampleEnum("string", 4), oneFunction);
  const bytes = [];
  for (const [contender, files] of small) {
    bytes.push(gzipSync(await bundle("esbuild", contender, files)).length);
  }
  return { cases, bytes, imported: await functionsImported(small[2][1]) };
}

function groups(cases, names, subject) {
  return Object.entries(POSITIONS).map(([job, position]) => ({
    position,
    measure: `${subject} ${position}, 4 or 20 arms`,
    cases: cases
      .filter((item) => item.job === job)
      .map((item) => ({ ...item, ratio: slowest(item.rounds, names) })),
  }));
}

export function report({ cases, bytes, imported }) {
  const own = groups(cases, OWN, "`cases`");
  return [
    targets([
      ...own.map((group) => worstOf(group.measure, group.cases, 1.2)),
      {
        measure: "what `cases` adds to a bundle",
        result: `${count(bytes[2] - bytes[0])} bytes gzip, from ${imported.join(" and ")}`,
        must: ["only the error", imported.join() === ERROR_FUNCTION],
      },
    ]),
    table(
      ["ns per call", "union", "ratio", "control", ...COLUMNS],
      own.flatMap((group) =>
        group.cases.map((item) => [
          group.position,
          item.label,
          ratio(item.ratio),
          control(item.ratio),
          ...nanoseconds(item.rounds, COLUMNS),
        ]),
      ),
      2,
    ),
    table(["bytes gzip", ...COLUMNS], [["one function of 4 arms", ...bytes.map(count)]]),
  ];
}

export function forPage({ cases, bytes }) {
  const rows = [...groups(cases, OWN, "`cases`"), ...groups(cases, ["ts-pattern"], "ts-pattern")];
  const sizes = [bytes[0], bytes[2], bytes[4]].map(count);
  return {
    cases: bestAndWorst("against a `switch`", rows),
    "cases-size": table(
      ["bytes gzip", "`switch`", "`cases`", "ts-pattern"],
      [["one function of 4 arms", ...sizes]],
    ),
  };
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

/** What a bundle of the files still uses of enumx's run time, once unused code is gone. */
async function functionsImported(files) {
  const { outputFiles } = await fromRoot("esbuild").build({
    absWorkingDir: createProject(files),
    entryPoints: [`main.${enumx.extension}`],
    plugins: [enumx.plugin("esbuild")],
    external: ["enumx"],
    bundle: true,
    minifySyntax: true,
    format: "esm",
    write: false,
  });
  const { body } = fromRoot("@babel/parser").parse(outputFiles[0].text, {
    sourceType: "module",
  }).program;
  const specifiers = body.flatMap((node) =>
    node.type === "ImportDeclaration" ? node.specifiers : [],
  );
  // esbuild keeps the import of an external name that nothing uses.
  const isUsed = ({ local, end }) => outputFiles[0].text.includes(`${local.name}(`, end);
  return specifiers.filter(isUsed).map(({ imported }) => imported.name);
}
