// Published libraries hold code that a release expanded. Each folder is named for the commit that
// expanded its files, and they never change.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runUnexpanded } from "../support/hosts.js";
import { packageRoot } from "../support/sandbox.js";

const folder = join(packageRoot, "fixtures/released");

describe.each(readdirSync(folder))("as commit %s expanded it,", (commit) => {
  test.each(readdirSync(join(folder, commit)))("%s runs, and its own assertions hold", (name) => {
    expect.hasAssertions();
    runUnexpanded(readFileSync(join(folder, commit, name), "utf8"), name);
  });
});
