import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { application } from "../application.mjs";
import { enumx } from "../contenders.mjs";
import { env, inTurns } from "../support/processes.mjs";
import { createProject, fromRoot, packageRoot } from "../support/project.mjs";
import { figure, targets } from "../support/report.mjs";

export const title = "enumx check";

export function run({ rounds }) {
  const root = createProject(application(enumx, { modules: 5000, enums: 200 }).files);
  const command = join(packageRoot, fromRoot("./package.json").bin.enumx);
  const check = () =>
    spawnSync(process.execPath, [command, "check"], { cwd: root, env, encoding: "utf8" });

  const [{ seconds }] = inTurns([root], rounds(5), () => {
    const start = performance.now();
    const { status, stdout, stderr } = check();
    assert.equal(status, 0, stdout + stderr);
    return { seconds: (performance.now() - start) / 1000 };
  });

  // A check that read nothing would pass too.
  appendFileSync(join(root, "src/99/module4999.ts"), 'const Twice = enumx(["A", "A"]);\n');
  const { status, stdout, stderr } = check();
  assert.equal(status, 1);
  assert.match(stdout + stderr, /module4999\.ts:\d+:\d+/);

  return [
    targets([
      {
        measure: "5,000 files, of which 200 define enums",
        result: `${figure(seconds)} s`,
        must: ["under 3 s", seconds < 3],
      },
    ]),
  ];
}
