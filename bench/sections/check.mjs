import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { application, plainEnums } from "../application.mjs";
import { enumx } from "../contenders.mjs";
import { inPairs, timeOf } from "../support/pairs.mjs";
import { env, timed } from "../support/processes.mjs";
import { createProject, fromRoot, packageRoot } from "../support/project.mjs";
import { commandTarget, seconds, table, targets } from "../support/report.mjs";

export const title = "enumx check";

const command = join(packageRoot, fromRoot("./package.json").bin.enumx);
const SIZE = { modules: 5000, enums: 200 };
const LAST_MODULE = "src/99/module4999.ts";

const MACROS = "`enumx check`";
const PLAIN = "`enumx check --all-enums --lock`, on plain enums";
const LOCKING = ["--all-enums", "--lock", "enums.lock"];

export function measure({ rounds }) {
  const [macros, plain] = [enumx, plainEnums].map((style) =>
    createProject(application(style, SIZE).files),
  );
  assert.match(check(plain, [...LOCKING, "--update"]), /^Checked 200 enums .* 0 warnings/);
  const tasks = { [MACROS]: () => check(macros, []), [PLAIN]: () => check(plain, LOCKING) };
  const taken = inPairs(tasks, rounds(5), timed);

  // A check that read nothing would pass too.
  appendFileSync(join(macros, LAST_MODULE), 'const Twice = enumx(["A", "A"]);\n');
  assert.match(check(macros, [], 1), /module4999\.ts:\d+:\d+/);
  const file = join(plain, LAST_MODULE);
  writeFileSync(file, readFileSync(file, "utf8").replace("enum Kind4999 {", "$& Inserted,"));
  assert.match(check(plain, LOCKING, 1), /Kind4999\.\w+ changed from 0 to 1/);
  return taken;
}

export function report(rounds) {
  const target = (name) =>
    commandTarget(`${name}: 5,000 files, 200 enums`, timeOf(rounds, "ms", name));
  return [targets([MACROS, PLAIN].map(target))];
}

export function forPage(rounds) {
  const row = (name) => [name, seconds(timeOf(rounds, "ms", name))];
  return { check: table(["command", "time"], [MACROS, PLAIN].map(row)) };
}

function check(root, args, expectedStatus = 0) {
  const options = { cwd: root, env, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [command, "check", ...args],
    options,
  );
  assert.equal(status, expectedStatus, stdout + stderr);
  return stdout + stderr;
}
