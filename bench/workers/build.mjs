import assert from "node:assert/strict";
import "vite";
import * as contenders from "../contenders.mjs";
import { vite } from "../support/bundlers.mjs";
import { outputOf } from "../support/processes.mjs";

const { name, root, output, options } = JSON.parse(process.argv[2]);
const { plugin } = contenders[name];

// Loading and setting up the plugin count, since every build pays for them.
const start = performance.now();
const cpuStart = process.cpuUsage();
const code = await vite(root, "main.ts", plugin ? [await plugin("vite", root, options)] : []);
const ms = performance.now() - start;
const { user, system } = process.cpuUsage(cpuStart);

assert.equal(outputOf(code), output);
if (plugin && options?.inline !== false)
  assert(!code.includes("Watermelon"), "An enum object is still in the bundle.");
console.log(JSON.stringify({ ms, cpuMs: (user + system) / 1000 }));
