import { mkdtempSync, readdirSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packageRoot, run } from "./run.js";

/** Packs the built package once, into the folder that also holds this run's projects. */
export default async function pack() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "enumx-e2e-")));
  await run(packageRoot, "npm", ["pack", "--ignore-scripts", "--pack-destination", folder]);
  process.env.ENUMX_E2E_RUN = folder;
  process.env.ENUMX_E2E_TARBALL = join(folder, readdirSync(folder)[0]);
}
