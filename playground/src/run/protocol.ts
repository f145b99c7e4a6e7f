export const RUN_LIMITS = { seconds: 3, lines: 1000, characters: 100_000 };

/** What the runner tells the page. */
export type Report =
  { kind: "started" | "finished" } | { kind: "log" | "error" | "thrown"; text: string };
