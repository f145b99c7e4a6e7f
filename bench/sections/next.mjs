import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { nextApplication } from "../application.mjs";
import { enumx } from "../contenders.mjs";
import { inPairs, ratioOf, timeOf } from "../support/pairs.mjs";
import { env, npm, timed } from "../support/processes.mjs";
import { createProject, fromRoot, packageRoot } from "../support/project.mjs";
import { ratio, ratioTarget, seconds, table, targets } from "../support/report.mjs";

export const title = "CPU time that inlining adds to a Turbopack build";

/** The day to which the end-to-end tests pin their installs. */
const PUBLISHED_BEFORE = "2026-12-18";
const INSTALL = "install --prefer-offline --ignore-scripts --no-audit";
const INLINING = "`withEnumx()`";
const SET_UPS = { "`inline: false`": false, [INLINING]: true };

// Checking types would take the same time in both builds, and so hide a difference.
const CONFIG = `const { withEnumx } = require("enumx/next");
const options = process.env.BENCH_INLINES === "true" ? undefined : { inline: false };
module.exports = withEnumx({ typescript: { ignoreBuildErrors: true } }, options);
`;

export function measure({ rounds }) {
  const app = nextApplication(enumx, { components: 950, enums: 50 });
  const { dependencies } = fromRoot("./examples/next/package.json");
  const root = createProject({
    ...app.files,
    "package.json": JSON.stringify({
      name: "app",
      dependencies: { ...dependencies, enumx: undefined },
    }),
    "tsconfig.json": readFileSync(join(packageRoot, "examples/next/tsconfig.json"), "utf8"),
    "next.config.js": CONFIG,
  });
  npm(root, `${INSTALL} --before=${PUBLISHED_BEFORE}`);
  // Turbopack follows no link out of the project, so enumx comes from its tarball.
  npm(packageRoot, `pack --ignore-scripts --pack-destination "${root}"`);
  npm(root, `${INSTALL} ./${readdirSync(root).find((name) => name.endsWith(".tgz"))}`);

  const taken = inPairs(SET_UPS, rounds(8), (inlines) => build(root, app, inlines));
  return { version: dependencies.next, rounds: taken };
}

/** The whole machine's, since a worker that nothing waits for counts towards no parent. */
function cpuMs() {
  return cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys, 0);
}

function build(root, { texts, unreadMember }, inlines) {
  const output = join(root, ".next");
  rmSync(output, { recursive: true, force: true });
  const variables = { ...env, NEXT_TELEMETRY_DISABLED: "1", BENCH_INLINES: `${inlines}` };
  const options = { cwd: root, env: variables, encoding: "utf8" };
  const before = cpuMs();
  const { ms } = timed(() => {
    const args = ["node_modules/next/dist/bin/next", "build", "--turbopack"];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
    assert.equal(status, 0, stdout + stderr);
  });
  const figures = { ms, cpuMs: cpuMs() - before };
  assert(figures.cpuMs > 0, "This system does not report its CPU time.");

  const read = (...path) => readFileSync(join(output, ...path), "utf8");
  const page = read("server/app/index.html");
  assert(
    texts.every((text) => page.includes(text)),
    "The page shows a wrong value.",
  );
  const keepsEnum = readdirSync(join(output, "static"), { recursive: true }).some(
    (file) => file.endsWith(".js") && read("static", file).includes(unreadMember),
  );
  assert.equal(keepsEnum, !inlines, `The reads were ${keepsEnum ? "not " : ""}inlined.`);
  return figures;
}

export function report(figures) {
  const slowdown = ratioOf(figures.rounds, "cpuMs", INLINING);
  const target = ratioTarget(
    "CPU time of `next build`, against `inline: false`",
    slowdown,
    1.1,
    1.05,
  );
  return [targets([target]), forPage(figures).next];
}

export function forPage({ version, rounds }) {
  const row = (name) => [
    name,
    ...["ms", "cpuMs"].map((key) => seconds(timeOf(rounds, key, name))),
    name === INLINING ? ratio(ratioOf(rounds, "cpuMs", name)) : "",
  ];
  const head = [`Next.js ${version}`, "time", "CPU time", "CPU time against the first"];
  return { next: table(head, Object.keys(SET_UPS).map(row)) };
}
