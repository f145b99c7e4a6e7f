// Tells whether the last build was made from the files as they are now.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const STAMP = "build/stamp";

export function digestOfInputs() {
  const inFolders = ["src", "scripts"].flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, name)),
  );
  const files = [
    ...inFolders.filter((file) => /\.(ts|mjs)$/.test(file)).sort(),
    "tsconfig.json",
    "package-lock.json",
  ];
  const hash = createHash("sha256");
  for (const file of files.filter(existsSync)) hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

export function isFresh() {
  return (
    existsSync("dist") && existsSync(STAMP) && readFileSync(STAMP, "utf8") === digestOfInputs()
  );
}

export function writeStamp(digest) {
  writeFileSync(STAMP, digest);
}
