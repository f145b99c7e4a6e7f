import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { application, plainEnums } from "../application.mjs";
import { inPairs, timeOf } from "../support/pairs.mjs";
import { env, timed } from "../support/processes.mjs";
import { createProject, fromRoot, packageRoot } from "../support/project.mjs";
import { commandTarget, seconds, table, targets } from "../support/report.mjs";

export const title = "enumx adopt";

export function measure({ rounds }) {
  const { files } = application(plainEnums, { modules: 5000, enums: 200 });
  // One importer lists the keys of its enum, which a run that skipped the importers would miss.
  files["keys.ts"] = 'import { Kind24 } from "./src/0/module24";\nObject.keys(Kind24);\n';
  const definers = Object.entries(files).filter(([, text]) => text.includes("export enum"));
  const root = createProject(files);
  const command = join(packageRoot, fromRoot("./package.json").bin.enumx);

  return inPairs({ adopt: root }, rounds(5), () => {
    for (const [path, text] of definers) writeFileSync(join(root, path), text);
    return timed(() => {
      const options = { cwd: root, env, encoding: "utf8" };
      const { status, stderr } = spawnSync(
        process.execPath,
        [command, "adopt", "--write"],
        options,
      );
      assert.equal(status, 0, stderr);
      assert.match(stderr, /^Adopted 200 enums in 200 files, 1 with reverseKeys\./);
    });
  });
}

export function report(rounds) {
  const measure = "`--write` on 5,000 files, of which 200 define enums and 1,000 import one";
  return [targets([commandTarget(measure, timeOf(rounds, "ms", "adopt"))])];
}

export function forPage(rounds) {
  const row = ["`enumx adopt --write`", seconds(timeOf(rounds, "ms", "adopt"))];
  return { adopt: table(["command", "time"], [row]) };
}
