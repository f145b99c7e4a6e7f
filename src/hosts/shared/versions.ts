/** A prerelease counts as the release that it leads to. */
export function isAtLeast(version: string, least: string): boolean {
  const parts = version.split(".").map((part) => parseInt(part));
  const gaps = least.split(".").map((part, index) => (parts[index] ?? 0) - Number(part));
  return (gaps.find((gap) => gap !== 0) ?? 0) >= 0;
}

/** Refuses a tool that is too old, in one line. One that tells no version gets its chance. */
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
