// Builds the playground and serves it on this machine, after installing whatever is missing.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const root = dirname(fileURLToPath(import.meta.url));
const changedAt = (...path) => statSync(join(...path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installedAt = (folder) => changedAt(folder, "node_modules/.package-lock.json");

function install(folder) {
  execSync("npm ci --include=dev --ignore-scripts", { cwd: folder, stdio: "inherit" });
}

function portAskedFor() {
  try {
    const { port } = parseArgs({ options: { port: { type: "string" } } }).values;
    if (port === undefined || (/^\d+$/.test(port) && port <= 65535)) return port && Number(port);
    throw Error(`"${port}" is no port. Use a number up to 65535.`);
  } catch (error) {
    console.error(`${error.message}\nUsage: npm run playground [-- --port 4173]`);
    process.exit(2);
  }
}

const port = portAskedFor();
// The page is built from the expander's source, which imports the package's own dependencies.
if (!installedAt(dirname(root))) install(dirname(root));
if (installedAt(root) < changedAt(root, "package-lock.json")) install(root);

const { build, preview } = await import("vite");
await build({ root, logLevel: "warn" });
const server = await preview({
  root,
  preview: { host: "127.0.0.1", port, strictPort: port !== undefined },
}).catch((error) => {
  console.error(`${error.message}. Choose another with: npm run playground -- --port 4174`);
  process.exit(1);
});
console.log(`The playground is at ${server.resolvedUrls.local[0]} (Ctrl+C stops it)`);
