import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { memberNames } from "../enums.mjs";
import { median } from "../support/pairs.mjs";
import { fromRoot } from "../support/project.mjs";

const { root, size, compilations, compiles, expands } = JSON.parse(process.argv[2]);
const filename = join(root, "fruit.ts");
const source = readFileSync(filename, "utf8");
const { transformSync } = fromRoot("@babel/core");
const options = {
  filename,
  configFile: false,
  babelrc: false,
  compact: false,
  parserOpts: { plugins: compiles ? [] : ["typescript"] },
  presets: compiles ? [fromRoot("@babel/preset-typescript")] : [],
  plugins: expands ? [fromRoot("enumx/babel")] : [],
};

// Loads all code, so that neither time nor memory counts that.
const macro = 'import { enumx } from "enumx/macro"; enumx(E);';
transformSync(`export enum E { A } ${expands ? macro : ""}`, options);
const peakMib = () => process.resourceUsage().maxRSS / 1024;
const before = peakMib();

const times = [];
let code, mib;
while (times.length < compilations) {
  const start = performance.now();
  ({ code } = transformSync(source, options));
  times.push(performance.now() - start);
  mib ??= peakMib() - before;
}

const names = memberNames(size);
if (compiles) {
  writeFileSync(join(root, "fruit.mjs"), code);
  const { Fruit } = await import(pathToFileURL(join(root, "fruit.mjs")));
  assert(names.every((name, i) => Fruit[name] === i));
  assert.equal(Symbol.for("enumx") in Fruit, Boolean(expands));
} else {
  assert(code.includes(names.at(-1)));
}
console.log(JSON.stringify({ ms: median(times.slice(times.length >> 1)), mib }));
