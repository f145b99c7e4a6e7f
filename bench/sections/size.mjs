import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import fixtures from "../../fixtures/scenarios.js";
import { enumx, enumxMacroAlone, peers } from "../contenders.mjs";
import { bundle } from "../support/bundlers.mjs";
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

export async function run() {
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
  const alone = rows.find(({ contender }) => contender === enumxMacroAlone).sizes.A.gzip;
  const reflective = own[0].sizes.B.gzip;
  return [
    targets([
      {
        measure: "A and C with the plugin, in all three bundlers",
        result: notLiteral.length > 0 ? `more in ${notLiteral.join(", ")}` : "literals only",
        must: ["literals only", notLiteral.length === 0],
      },
      sizeTarget("A with the Babel macro alone, Vite, gzip", alone, 400, 304),
      sizeTarget("B with the plugin, Vite, gzip", reflective, 640, 301),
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
    result: `${bytes} bytes`,
    must: [`${must}`, bytes <= must],
    aim: [`under ${aim}`, bytes < aim],
  };
}

async function sizesOf(bundler, contender) {
  const sizes = {};
  for (const [name, { files, output }] of Object.entries(fixtures.scenariosFor(contender))) {
    const code = (await bundle(bundler, contender, files)).trim();
    assert.equal(outputOf(code), output, `${contender.label} is wrong in ${name}, in ${bundler}`);
    sizes[name] = {
      bytes: Buffer.byteLength(code),
      gzip: gzipSync(code, { level: 9 }).length,
      isLiteral: LITERALS_ONLY.test(code),
    };
  }
  return sizes;
}
