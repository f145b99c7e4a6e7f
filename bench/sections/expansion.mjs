import { enumx, typescript } from "../contenders.mjs";
import { memberNames } from "../enums.mjs";
import { estimate, figureIn, inPairs, largest, ratioOf, timeOf } from "../support/pairs.mjs";
import { runWorker } from "../support/processes.mjs";
import { createProject } from "../support/project.mjs";
import { count, figure, linearity, ratioTarget, table, targets, time } from "../support/report.mjs";

export const title = "Expansion time in Babel";

/** The first half of a process's compilations are its warm-up. */
const SIZES = [
  { size: 10, compilations: 200, usual: 1 },
  { size: 1000, compilations: 10, usual: 1 },
  { size: 10_000, compilations: 3, usual: 5 },
  { size: 100_000, compilations: 1, usual: 3, isOwnOnly: true },
];

const declaration = (names) => typescript.define("Fruit", names);
const PRESET = "preset-typescript";
const PARSING = "parse and print only";
const OWN = {
  "enumx, list": {
    source: (names) => `${enumx.header}\n${enumx.define("Fruit", names)}`,
    compiles: true,
    expands: true,
  },
  "enumx, declaration": {
    source: (names) => `${enumx.header}\n${declaration(names)}\nenumx(Fruit);`,
    compiles: true,
    expands: true,
  },
};
const CONTENDERS = {
  ...OWN,
  [PRESET]: { source: declaration, compiles: true },
  [PARSING]: { source: declaration, compiles: false },
};

export function measure({ rounds }) {
  return SIZES.map(({ size, compilations, usual, isOwnOnly }) => {
    const compile = ({ source, compiles, expands }) => {
      const root = createProject({ "fruit.ts": source(memberNames(size)) });
      return runWorker("expansion", { root, size, compilations, compiles, expands });
    };
    return inPairs(isOwnOnly ? OWN : CONTENDERS, rounds(usual), compile, { [PARSING]: 1 });
  });
}

export function report(bySize) {
  const [, , large, huge] = bySize;
  const worst = (of) => largest(Object.keys(OWN).map(of));
  const growth = (key) =>
    worst((name) => estimate(huge, key, (get, i) => get(name) / figureIn(large[i], name, key)));
  const cell = (rounds, name) => {
    if (!(name in rounds[0])) return "";
    const [ms, mib] = ["ms", "mib"].map((key) => timeOf(rounds, key, name).value);
    return `${figure(ms)} ms, ${count(Math.round(mib || 0))} MiB`;
  };
  const names = Object.keys(CONTENDERS);
  return [
    targets([
      ratioTarget(
        `10,000 members against ${PRESET}`,
        worst((name) => ratioOf(large, "ms", name, PRESET)),
        0.5,
      ),
      linearity("time, from 10,000 to 100,000 members", growth("ms")),
      linearity("added memory, from 10,000 to 100,000 members", growth("mib")),
    ]),
    table(
      ["members", ...names],
      bySize.map((rounds, i) => [count(SIZES[i].size), ...names.map((name) => cell(rounds, name))]),
      0,
    ),
  ];
}

export function forPage(bySize) {
  const names = [...Object.keys(OWN), PRESET];
  const row = (rounds, i) => [
    count(SIZES[i].size),
    ...names.map((name) => (name in rounds[0] ? time(timeOf(rounds, "ms", name), "ms") : "")),
  ];
  return { expansion: table(["members", ...names], bySize.map(row), 0) };
}
