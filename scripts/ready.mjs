// Lets each npm script work alone in a fresh clone: installs if need be, then builds.
// An install in a clone, as from a git URL, runs it as `postprepare`: npm would warn of a `prepare`
// script to everyone who installs the tarball.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

const root = new URL("..", import.meta.url);

if (!existsSync(new URL("node_modules/.package-lock.json", root))) {
  execSync("npm ci --include=dev --ignore-scripts", { cwd: fileURLToPath(root), stdio: "inherit" });
}
await import("./build.mjs");
