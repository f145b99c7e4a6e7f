import { enumx, typescript } from "../contenders.mjs";
import { memberNames } from "../enums.mjs";
import { inTurns, runWorker } from "../support/processes.mjs";
import { createProject } from "../support/project.mjs";
import { atMost, count, figure, linearity, ratio, table, targets } from "../support/report.mjs";

export const title = "Expansion time in Babel";

/** The first half of a process's compilations are its warm-up. */
const SIZES = [
  { size: 10, compilations: 400, processes: 1 },
  { size: 1000, compilations: 16, processes: 1 },
  { size: 10_000, compilations: 3, processes: 3 },
  { size: 100_000, compilations: 1, processes: 1 },
];

const declaration = (names) => typescript.define("Fruit", names);
const CONTENDERS = [
  { label: "parse and print only", source: declaration, compiles: false },
  { label: "preset-typescript", source: declaration, compiles: true },
  {
    label: "enumx, declaration",
    source: (names) => `${enumx.header}\n${declaration(names)}\nenumx(Fruit);`,
    compiles: true,
    expands: true,
  },
  {
    label: "enumx, list",
    source: (names) => `${enumx.header}\n${enumx.define("Fruit", names)}`,
    compiles: true,
    expands: true,
  },
];

export function run({ rounds }) {
  const bySize = SIZES.map(({ size, compilations, processes }) => {
    const measure = ({ source, compiles, expands }) => {
      const root = createProject({ "fruit.ts": source(memberNames(size)) });
      return runWorker("expansion", { root, size, compilations, compiles, expands });
    };
    return inTurns(CONTENDERS, rounds(processes), measure);
  });

  const [, , large, largest] = bySize;
  const worst = ([, , ...own], key) => Math.max(...own.map((figures) => figures[key]));
  const share = worst(large, "ms") / large[1].ms;
  const growth = "from 10,000 to 100,000 members";
  return [
    targets([
      {
        measure: "10,000 members against preset-typescript",
        result: ratio(share),
        must: atMost(0.5, share),
      },
      linearity(`time, ${growth}`, worst(large, "ms"), worst(largest, "ms")),
      linearity(`added memory, ${growth}`, worst(large, "mib"), worst(largest, "mib")),
    ]),
    table(
      ["members", ...CONTENDERS.map(({ label }) => label)],
      bySize.map((row, i) => [
        count(SIZES[i].size),
        ...row.map(({ ms, mib }) => `${figure(ms)} ms, ${count(Math.round(mib))} MiB`),
      ]),
      0,
    ),
  ];
}
