import { enumx } from "../contenders.mjs";
import { buildJobs } from "../support/calls.mjs";
import { inTurns, runWorker } from "../support/processes.mjs";
import { count, figure, linearity, table, targets } from "../support/report.mjs";

export const title = "Adding block members one at a time";

const SIZES = [1000, 10_000, 100_000];
const FUNCTIONS = ["add", "addInBlock"];

const SOURCE = `
  import { blockEnum } from "enumx/macro";
  export { add, addInBlock, nameOf } from "enumx";
  export const createRegistry = () => blockEnum([], { name: "Op", blockLength: 1e6, numBlocks: 10 });
`;

export async function run({ rounds }) {
  const path = await buildJobs(enumx, { "main.ts": SOURCE });
  const rows = FUNCTIONS.map((name) => {
    const measure = (size) => runWorker("blocks", { path, name, size });
    return { label: `\`${name}\``, times: inTurns(SIZES, rounds(3), measure).map(({ ms }) => ms) };
  });
  return [
    targets(
      rows.map(({ label, times }) =>
        linearity(`${label}, from 10,000 to 100,000 members`, times[1], times[2]),
      ),
    ),
    table(
      ["ms in all", ...SIZES.map((size) => `${count(size)} members`)],
      rows.map(({ label, times }) => [label, ...times.map(figure)]),
    ),
  ];
}
