import { enumx, peers, typescript } from "../contenders.mjs";
import { bySwitch, byTables } from "../hand-written.mjs";
import { JOB_NAMES, timeLookUps } from "../look-ups.mjs";
import { atMost, figure, markWinners, ratio, table, targets, worstOf } from "../support/report.mjs";

export const title = "Look-ups on a known enum";

const HEADLINES = [
  ["nameOf", "dense, 20", "a number's name"],
  ["nameOf", "string, 20", "a string's name"],
  ["instances", "dense, 20", "a loop over the members"],
];

export async function run({ rounds, headline }) {
  const measured = await timeLookUps({
    judged: [byTables, bySwitch, { ...enumx, sameFile: true }, enumx],
    others: peers,
    suffixes: [""],
    rounds: rounds(5),
  });
  const cases = measured.map(
    ({ times: [tables, switches, local, imported, ...others], ...rest }) => {
      const ideal = Math.min(tables, switches);
      const times = [local, imported, ...others];
      return { ...rest, ideal, times, ratio: Math.max(local, imported) / ideal };
    },
  );

  for (const [job, label, what] of HEADLINES) {
    const { times } = cases.find((item) => item.job === job && item.label === label);
    const [own, peer] = [times[1], times[2 + peers.indexOf(typescript)]];
    headline(what, `${figure(own)} ns`, `${figure(peer)} ns`);
  }

  return [
    targets(
      JOB_NAMES.map((job) => {
        const { worst, result } = worstOf(cases.filter((item) => item.job === job));
        const measure = `\`${job}\` against hand-written code`;
        return { measure, result, must: atMost(1.5, worst), aim: atMost(1.1, worst) };
      }),
    ),
    table(
      [
        ...["ns per call", "enum", "ratio", "by hand", "enumx, same file", "enumx, imported"],
        ...peers.map(({ label }) => label),
      ],
      cases.map((item) => [
        ...[`\`${item.job}\``, item.label, ratio(item.ratio), figure(item.ideal)],
        ...markWinners(item.times, 2),
      ]),
      2,
    ),
  ];
}
