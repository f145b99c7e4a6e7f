import { enumx, peers } from "../contenders.mjs";
import { bySwitch, byTables } from "../hand-written.mjs";
import { JOB_NAMES, timeLookUps } from "../look-ups.mjs";
import { atMost, figure, markWinners, ratio, table, targets, worstOf } from "../support/report.mjs";

export const title = "Look-ups on a known enum";

export async function run({ rounds }) {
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
