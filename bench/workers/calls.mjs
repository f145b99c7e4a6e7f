// One round of a job. The contenders take turns of a millisecond, so that a slow spell of the
// machine hits them all. Each is a module of its own, so no call site in it sees another's data.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { inTurn, median } from "../support/pairs.mjs";

const TURNS = 11;
const TURN_MS = 1;
/** A contender whose single run is longer than a turn gets only the turns that fit into this. */
const LONGEST_MS = 20;

const { bundles, job, data, round } = JSON.parse(process.argv[2]);
const text = readFileSync(data, "utf8");
const { isText, results, sum, warmUpMs = 20 } = JSON.parse(text);

async function load(name, path) {
  const { inputs: given } = JSON.parse(text);
  // Text to parse is made at run time. V8 interns literals and short JSON strings, and compares
  // those by address.
  const inputs = isText ? given.map((item) => Buffer.from(item).toString()) : given;
  const module = await import(`${pathToFileURL(path)}?${encodeURIComponent(name)}`);
  return { name, inputs, ...module[`${job}Job`], samples: [] };
}

function repeat({ name, run, inputs }, times) {
  for (let i = 0; i < times; i++) {
    if (run(inputs) !== sum) throw new Error(`${job} of ${name} gave a wrong sum.`);
  }
}

/** Gives the time of one run. It counts processor time, which other work cannot use up. */
function warmUp(contender) {
  const start = process.cpuUsage();
  let runs = 0;
  let ms = 0;
  while (ms < warmUpMs) {
    // In batches, since reading the clock can take longer than a run.
    const batch = 1 + (runs >> 3);
    repeat(contender, batch);
    runs += batch;
    const { user, system } = process.cpuUsage(start);
    ms = (user + system) / 1000;
  }
  return ms / runs;
}

const contenders = [];
for (const [name, path] of inTurn(Object.entries(bundles), round)) {
  contenders.push(await load(name, path));
}
// The first run builds lazy tables. It also shows `repeat` all contenders, so that it inlines none.
for (const contender of contenders) repeat(contender, 1);
for (const contender of contenders) contender.runMs = warmUp(contender);

for (let turn = 0; turn < TURNS; turn++) {
  for (const contender of inTurn(contenders, turn)) {
    if (turn * contender.runMs > LONGEST_MS) continue;
    const times = Math.ceil(TURN_MS / contender.runMs);
    const start = performance.now();
    repeat(contender, times);
    const ns = (performance.now() - start) * 1e6;
    contender.samples.push(ns / times / contender.inputs.length);
  }
}

for (const { inputs, result } of contenders) {
  // JSON has no undefined.
  assert.deepEqual(
    inputs.map((x, i) => result(x, i) ?? null),
    results,
  );
}
const figures = inTurn(contenders, round).map(({ name, samples }) => [
  name,
  { ns: median(samples) },
]);
console.log(JSON.stringify(Object.fromEntries(figures)));
