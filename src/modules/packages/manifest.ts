import { join } from "node:path";
import { readDecoded } from "../files/text.js";

/** A package.json, whose fields may hold anything. */
export type Manifest = Record<string, unknown>;

export function manifestIn(folder: string): Manifest | undefined {
  try {
    return { ...(JSON.parse(readDecoded(join(folder, "package.json")).text) as Manifest) };
  } catch {
    // Most folders have none, and a broken one is for the package manager to report.
    return undefined;
  }
}
