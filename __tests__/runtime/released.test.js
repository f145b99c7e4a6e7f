// Published libraries hold code that commit 0e43525 expanded. These files never change.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runUnexpanded } from "../support/hosts.js";
import { packageRoot } from "../support/sandbox.js";

const folder = join(packageRoot, "fixtures/released");

test.each(readdirSync(folder))("%s still runs, and its own assertions hold", (name) => {
  expect.hasAssertions();
  runUnexpanded(readFileSync(join(folder, name), "utf8"), name);
});
