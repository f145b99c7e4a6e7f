import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import fixtures from "../../fixtures/scenarios.js";
import { enumx, enumxMacroAlone, peers, typescript } from "../contenders.mjs";
import { program, sampleEnum } from "../enums.mjs";
import { bundle, publish } from "../support/bundlers.mjs";
import { outputOf } from "../support/processes.mjs";
import { count, table, targets } from "../support/report.mjs";

export const title = "Bundle size";

const BUNDLERS = {
  vite: { label: "Vite", contenders: [enumx, enumxMacroAlone, ...peers] },
  esbuild: { label: "esbuild", contenders: [enumx, enumxMacroAlone, ...peers] },
  webpack: { label: "webpack", contenders: [enumx] },
};
/** webpack wraps every bundle in a function. */
const LITERALS_ONLY = /^(\(\(\)=>\{"use strict";)?console\.log\([\d,]+\)(\}\)\(\))?;$/;

const ENUM_COUNTS = [1, 2, 10];

export async function measure() {
  const rows = [];
  for (const [bundler, { label, contenders }] of Object.entries(BUNDLERS)) {
    for (const contender of contenders) {
      const sizes = await sizesOf(bundler, contender);
      rows.push({ bundler: label, contender: contender.label, sizes });
    }
  }
  const several = [];
  for (const contender of BUNDLERS.vite.contenders) {
    const sizes = [];
    for (const n of ENUM_COUNTS)
      sizes.push(await sizeOf("vite", contender, withLookUps(contender, n)));
    several.push({ contender: contender.label, sizes });
  }
  return { rows, several, published: await publishedSizes() };
}

const inVite = (rows, { label }) =>
  rows.find(({ bundler, contender }) => bundler === "Vite" && contender === label).sizes;

export function report({ rows, several, published }) {
  const notLiteral = rows
    .filter(({ contender }) => contender === enumx.label)
    .flatMap(({ bundler, sizes }) =>
      ["A", "C"].filter((name) => !sizes[name].isLiteral).map((name) => `${name} in ${bundler}`),
    );
  const [ours, alone] = [inVite(rows, enumx), inVite(rows, enumxMacroAlone)];
  const keepsObject = published.filter(({ isLiteral }) => !isLiteral).map(({ label }) => label);
  const cell = ({ bytes, gzip }) => `${count(bytes)} / ${count(gzip)}`;
  return [
    targets([
      {
        measure: "A and C with the plugin, in all three bundlers",
        result: notLiteral.length > 0 ? `more in ${notLiteral.join(", ")}` : "literals only",
        must: ["literals only", notLiteral.length === 0],
      },
      {
        measure: "A from a published library, in all three bundlers",
        result: keepsObject.length > 0 ? `more in ${keepsObject.join("; ")}` : "literals only",
        must: ["literals only", keepsObject.length === 0],
      },
      sizeTarget("A with the Babel macro alone, Vite, gzip", alone.A.gzip, 400, 304),
      sizeTarget("B with the plugin, Vite, gzip", ours.B.gzip, 464, 386),
      sizeTarget("B with the Babel macro alone, Vite, gzip", alone.B.gzip, 1509, 1000),
    ]),
    table(
      ["bytes, minified / gzip", "bundler", "A: reads", "B: look-ups", "C: 50 enums"],
      rows.map(({ bundler, contender, sizes }) => [
        contender,
        bundler,
        ...Object.values(sizes).map(cell),
      ]),
      2,
    ),
    table(
      ["bytes in Vite, minified / gzip", ...ENUM_COUNTS.map(lookUpsHeading)],
      several.map(({ contender, sizes }) => [contender, ...sizes.map(cell)]),
    ),
  ];
}

const lookUpsHeading = (n) => `look-ups, ${n} ${n === 1 ? "enum" : "enums"}`;

export function forPage({ rows, several }) {
  const row = ({ contender, sizes }) => {
    const { A, C } = inVite(rows, { label: contender });
    return [contender, ...[A, C, ...sizes].map(({ gzip }) => count(gzip))];
  };
  const head = [
    "bytes gzip",
    "three reads",
    "one read, 50 enums",
    ...ENUM_COUNTS.map(lookUpsHeading),
  ];
  return { size: table(head, several.map(row)) };
}

export function headlines({ rows, several }) {
  const both = (pick) =>
    [enumx, typescript].map((contender) => `${count(pick(contender).gzip)} bytes`);
  const lookingUp = (i) =>
    both(({ label }) => several.find(({ contender }) => contender === label).sizes[i]);
  return [
    ["reading three members, gzip", ...both((contender) => inVite(rows, contender).A)],
    ["with four kinds of look-up too, gzip", ...lookingUp(0)],
    ["ten enums with those look-ups, gzip", ...lookingUp(2)],
  ];
}

/** Scenario B for each of `n` enums, which share no member name. */
function withLookUps(contender, n) {
  const suffixes = ["", ..."BCDEFGHIJ"].slice(0, n);
  const enums = suffixes.map((suffix) => sampleEnum("dense", 20, suffix));
  const printed = enums.flatMap(({ name, names }, i) => [
    ...names.slice(1, 4).map((member) => contender.read(name, member)),
    contender.nameOf(name, "x"),
    contender.tryParse(name, i === 0 ? "s" : `s + "${suffixes[i]}"`),
    contender.isInstance(name, "x"),
    `${contender.instances(name)}.join()`,
  ]);
  const main = `${contender.helpers ?? ""}
    const { x = 4, s = "Fig" } = globalThis;
    console.log(${printed});`;
  const output = enums.map(({ names, values }) => `1 2 3 ${names[4]} 5 true ${values}`).join(" ");
  return { files: program(contender, enums, main), output };
}

function sizeTarget(measure, bytes, must, aim) {
  return {
    measure,
    result: `${count(bytes)} bytes`,
    must: [count(must), bytes <= must],
    aim: [`under ${count(aim)}`, bytes < aim],
  };
}

async function sizesOf(bundler, contender) {
  const sizes = {};
  for (const [name, scenario] of Object.entries(fixtures.scenariosFor(contender))) {
    sizes[name] = await sizeOf(bundler, contender, scenario);
  }
  return sizes;
}

/** Scenario A, with its enum in a package: one that imports enumx, and one that has bundled it. */
async function publishedSizes() {
  const { files, output } = fixtures.scenarios.A;
  const sizes = [];
  for (const [form, external] of [
    ["importing enumx", ["enumx"]],
    ["self-contained", []],
  ]) {
    const app = {
      ...(await publish("orchard", files["enums.ts"], external)),
      "main.ts": files["main.ts"].replace("./enums", "orchard"),
    };
    for (const [bundler, { label }] of Object.entries(BUNDLERS)) {
      const size = await sizeOf(bundler, enumx, { files: app, output });
      sizes.push({ ...size, label: `${label}, ${form}` });
    }
  }
  return sizes;
}

async function sizeOf(bundler, contender, { files, output }) {
  const code = (await bundle(bundler, contender, files)).trim();
  assert.equal(outputOf(code), output, `${contender.label} is wrong in ${bundler}`);
  return {
    bytes: Buffer.byteLength(code),
    gzip: gzipSync(code, { level: 9 }).length,
    isLiteral: LITERALS_ONLY.test(code),
  };
}
