import { enumx, flow, peers } from "../contenders.mjs";
import { JOB_NAMES, timeLookUps } from "../look-ups.mjs";
import { atMost, markWinners, ratio, table, targets, worstOf } from "../support/report.mjs";

export const title = "Look-ups on an enum in a variable";

export async function run({ rounds }) {
  const judged = [enumx, flow];
  const others = peers.filter((peer) => peer !== flow);
  const measured = await timeLookUps({
    judged,
    others,
    suffixes: [..."ABCDEFGH"],
    rounds: rounds(5),
  });
  const cases = measured.map((item) => ({ ...item, ratio: item.times[0] / item.times[1] }));

  return [
    targets(
      JOB_NAMES.map((job) => {
        const { worst, result } = worstOf(cases.filter((item) => item.job === job));
        const measure = `\`${job}\` against Flow enums`;
        return { measure, result, must: atMost(1.5, worst), aim: ["ahead", worst < 1] };
      }),
    ),
    table(
      ["ns per call", "enum", "ratio", ...[...judged, ...others].map(({ label }) => label)],
      cases.map((item) => [
        `\`${item.job}\``,
        item.label,
        ratio(item.ratio),
        ...markWinners(item.times, 1),
      ]),
      2,
    ),
  ];
}
