// Runs the real `tsc` in this process, to learn its CPU time. It must find no error.
import assert from "node:assert/strict";
import fs from "node:fs";
import { fromRoot } from "../support/project.mjs";

const { root } = JSON.parse(process.argv[2]);
process.argv.splice(2, 1, "--project", root, "--diagnostics");

let output = "";
process.stdout.write = (text) => Boolean((output += text));
process.on("exit", (status) => {
  const { user, system } = process.cpuUsage();
  assert.equal(status, 0, output);
  const instantiations = Number(/^Instantiations: +(\d+)/m.exec(output)[1]);
  fs.writeSync(1, JSON.stringify({ instantiations, ms: (user + system) / 1000 }));
});
fromRoot("typescript/lib/tsc.js");
