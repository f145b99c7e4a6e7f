import { createRequire } from "node:module";
import { resolve } from "node:path";

/** A prerelease counts as the release that it leads to. */
export function isAtLeast(version: string, least: string): boolean {
  const parts = version.split(".").map((part) => parseInt(part));
  const gaps = least.split(".").map((part, index) => (parts[index] ?? 0) - Number(part));
  return (gaps.find((gap) => gap !== 0) ?? 0) >= 0;
}

/** Throws a one-line error for a tool that is too old. A tool that gives no version is accepted. */
export function requireVersion(
  entry: string,
  tool: string,
  version: string | undefined,
  least: string,
): void {
  if (version === undefined || isAtLeast(version, least)) return;
  const error = new Error(`${entry} needs ${tool} ${least} or later, and this is ${version}.`);
  // The tool prints the stack, which would bury the line.
  error.stack = String(error);
  throw error;
}

const INSIDE_NEXT = /[\\/]node_modules[\\/]next[\\/]/;

/** The version of the running Next.js. In a workspace, the current folder may resolve another. */
export function nextVersion(): string | undefined {
  const main = require.main?.filename ?? "";
  const load = createRequire(INSIDE_NEXT.test(main) ? main : resolve("package.json"));
  try {
    return (load("next/package.json") as { version: string }).version;
  } catch {
    return undefined;
  }
}
