import { createRequire } from "node:module";
import { resolve } from "node:path";

const INSIDE_NEXT = /[\\/]node_modules[\\/]next[\\/]/;

/** Of the Next.js that is running: in a workspace, the current folder may lead to another. */
export function nextVersion(): string | undefined {
  const main = require.main?.filename ?? "";
  const load = createRequire(INSIDE_NEXT.test(main) ? main : resolve("package.json"));
  try {
    return (load("next/package.json") as { version: string }).version;
  } catch {
    return undefined;
  }
}
