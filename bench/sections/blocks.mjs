import { enumx } from "../contenders.mjs";
import { buildJobs } from "../support/calls.mjs";
import { inPairs, ratioOf, timeOf } from "../support/pairs.mjs";
import { runWorker } from "../support/processes.mjs";
import { linearity, table, targets, time } from "../support/report.mjs";

export const title = "Adding block members one at a time";

const SIZES = { "10,000 members": 10_000, "1,000 members": 1000, "100,000 members": 100_000 };
const COLUMNS = Object.keys(SIZES).toSorted((a, b) => SIZES[a] - SIZES[b]);
const FUNCTIONS = ["add", "addInBlock"];

const SOURCE = `
  import { blockEnum } from "enumx/macro";
  export { add, addInBlock, nameOf } from "enumx";
  export const createRegistry = () => blockEnum([], { name: "Op", blockLength: 1e6, numBlocks: 10 });
`;

export async function measure({ rounds }) {
  const path = await buildJobs(enumx, { "main.ts": SOURCE });
  return FUNCTIONS.map((name) => ({
    label: `\`${name}\``,
    rounds: inPairs(SIZES, rounds(5), (size) => runWorker("blocks", { path, name, size })),
  }));
}

export function report(rows) {
  const growth = ({ label, rounds }) =>
    linearity(`${label}, from 10,000 to 100,000 members`, ratioOf(rounds, "ms", COLUMNS.at(-1)));
  return [targets(rows.map(growth)), forPage(rows).blocks];
}

export function forPage(rows) {
  const row = ({ label, rounds }) => [
    label,
    ...COLUMNS.map((name) => time(timeOf(rounds, "ms", name), "ms")),
  ];
  return { blocks: table(["in all", ...COLUMNS], rows.map(row)) };
}
