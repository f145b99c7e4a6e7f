// Lets each npm script work alone in a fresh clone: installs if need be, then builds if need be.
// An install in a clone, as from a git URL, runs it as `postprepare`: npm would warn of a `prepare`
// script to everyone who installs the tarball.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { isFresh } from "./stamp.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

if (!existsSync("node_modules/.package-lock.json")) {
  execSync("npm ci --include=dev --ignore-scripts", { stdio: "inherit" });
}
if (!isFresh()) await import("./build.mjs");
