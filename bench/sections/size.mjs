import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import fixtures from "../../fixtures/scenarios.js";
import { enumx, enumxMacroAlone, peers, typescript } from "../contenders.mjs";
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

export async function run({ headline }) {
  const rows = [];
  for (const [bundler, { label, contenders }] of Object.entries(BUNDLERS)) {
    for (const contender of contenders) {
      rows.push({ label, contender, sizes: await sizesOf(bundler, contender) });
    }
  }

  const own = rows.filter(({ contender }) => contender === enumx);
  const notLiteral = own.flatMap(({ label, sizes }) =>
    ["A", "C"].filter((name) => !sizes[name].isLiteral).map((name) => `${name} in ${label}`),
  );
  const [ours, alone, plain] = [enumx, enumxMacroAlone, typescript].map(
    (wanted) => rows.find(({ contender }) => contender === wanted).sizes,
  );
  const published = await publishedSizes();
  const keepsObject = published.filter(({ isLiteral }) => !isLiteral).map(({ label }) => label);
  const gzipped = (...sizes) => sizes.map(({ gzip }) => `${count(gzip)} bytes`);
  headline("reading three members (A), gzip", ...gzipped(ours.A, plain.A));
  headline("with four kinds of look-up too (B), gzip", ...gzipped(ours.B, plain.B));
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
      ["bytes, minified / gzip", "bundler", "A", "B", "C"],
      rows.map(({ label, contender, sizes }) => {
        const ours = own.find((row) => row.label === label).sizes;
        const cells = Object.entries(sizes).map(([name, { bytes, gzip }]) => {
          const cell = `${count(bytes)} / ${count(gzip)}`;
          return peers.includes(contender) && gzip < ours[name].gzip ? `**${cell}**` : cell;
        });
        return [contender.label, label, ...cells];
      }),
      2,
    ),
  ];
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
