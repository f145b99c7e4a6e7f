import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { application, plainEnums } from "../application.mjs";
import { enumx } from "../contenders.mjs";
import { env, inTurns } from "../support/processes.mjs";
import { createProject, fromRoot, packageRoot } from "../support/project.mjs";
import { figure, targets } from "../support/report.mjs";

export const title = "enumx check";

const command = join(packageRoot, fromRoot("./package.json").bin.enumx);
const SIZE = { modules: 5000, enums: 200 };
const LAST_MODULE = "src/99/module4999.ts";

export function run({ rounds }) {
  const rows = [
    ["5,000 files, of which 200 define enums", timeMacros(rounds(5))],
    ["`--all-enums --lock`, where those 200 are plain enums", timePlainEnums(rounds(5))],
  ];
  return [
    targets(
      rows.map(([measure, seconds]) => ({
        measure,
        result: `${figure(seconds)} s`,
        must: ["under 3 s", seconds < 3],
      })),
    ),
  ];
}

function timeMacros(rounds) {
  const root = createProject(application(enumx, SIZE).files);
  const seconds = time(root, [], rounds);

  // A check that read nothing would pass too.
  appendFileSync(join(root, LAST_MODULE), 'const Twice = enumx(["A", "A"]);\n');
  assert.match(check(root, [], 1), /module4999\.ts:\d+:\d+/);
  return seconds;
}

function timePlainEnums(rounds) {
  const root = createProject(application(plainEnums, SIZE).files);
  const args = ["--all-enums", "--lock", "enums.lock"];
  assert.match(check(root, [...args, "--update"]), /^Checked 200 enums .* 0 warnings/);
  const seconds = time(root, args, rounds);

  const file = join(root, LAST_MODULE);
  writeFileSync(file, readFileSync(file, "utf8").replace("enum Kind4999 {", "$& Inserted,"));
  assert.match(check(root, args, 1), /Kind4999\.\w+ changed from 0 to 1/);
  return seconds;
}

function time(root, args, rounds) {
  const [{ seconds }] = inTurns([root], rounds, () => {
    const start = performance.now();
    check(root, args);
    return { seconds: (performance.now() - start) / 1000 };
  });
  return seconds;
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
