import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { measure } from "mitata";

const MEASURE_MS = 10;
/** Long against the clock's own cost, and short enough that few samples are interrupted. */
const SAMPLE_MS = 0.03;

const { path, job, data } = JSON.parse(process.argv[2]);
const {
  inputs: given,
  isText,
  results,
  sum,
  warmUpMs = 20,
} = JSON.parse(readFileSync(data, "utf8"));
// Text to parse is made at run time. V8 interns literals and short JSON strings, and compares
// those by address.
const inputs = isText ? given.map((text) => Buffer.from(text).toString()) : given;
const { run, result } = (await import(pathToFileURL(path)))[`${job}Job`];

function repeat(times) {
  for (let i = 0; i < times; i++) {
    if (run(inputs) !== sum) throw new Error(`${job} in ${path} gave a wrong sum.`);
  }
}

// The first run builds lazy tables. The warm-up counts processor time, which other work cannot use up.
repeat(1);
let runs = 0;
const cpuMs = (since) => Object.values(process.cpuUsage(since)).reduce((a, b) => a + b) / 1000;
for (const start = process.cpuUsage(); cpuMs(start) < warmUpMs; runs++) repeat(1);

const times = Math.ceil((SAMPLE_MS * runs) / warmUpMs);
const { p50 } = await measure(() => repeat(times), {
  min_cpu_time: 0,
  min_samples: runs > 1 ? Math.max(7, Math.ceil((runs / times) * (MEASURE_MS / warmUpMs))) : 1,
  warmup_samples: 0,
  gc: false,
});

// JSON has no undefined.
assert.deepEqual(
  inputs.map((x, i) => result(x, i) ?? null),
  results,
);
console.log(JSON.stringify({ ns: p50 / times / inputs.length }));
