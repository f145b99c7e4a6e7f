import { enumx, inlineEnum, peers, typescript } from "../contenders.mjs";
import { bySwitch, byTables } from "../hand-written.mjs";
import { besidePeers, JOB_NAMES, lookUpTables, timeLookUps } from "../look-ups.mjs";
import { timeOf } from "../support/pairs.mjs";
import { bestAndWorst, nanoseconds, slowest, targets, worstOf } from "../support/report.mjs";

export const title = "Look-ups on a known enum";

const sameFile = { ...enumx, label: "enumx, same file", sameFile: true };
const JUDGED = [sameFile, byTables, bySwitch];
/** At run time, unplugin-inline-enum's enum is searched as TypeScript's is. */
const PEERS = peers.filter((peer) => peer !== inlineEnum);

const HEADLINES = [
  ["nameOf", "dense, 20", "a number's name"],
  ["nameOf", "string, 20", "a string's name"],
  ["instances", "dense, 20", "a loop over the members"],
];

export function measure({ rounds }) {
  const contenders = { judged: JUDGED, peers: PEERS };
  return timeLookUps({
    ...contenders,
    suffixes: [""],
    rounds: rounds(8),
    peerRounds: { 20: rounds(5), 1000: 1 },
  });
}

/** The ratio sets the slower use of enumx against the faster hand-written style. */
function groups(cases) {
  const withRatio = (item) => {
    const ns = ({ label }) => timeOf(item.rounds, "ns", label).value;
    const ideal = ns(byTables) < ns(bySwitch) ? byTables : bySwitch;
    return { ...item, ratio: slowest(item.rounds, [enumx.label, sameFile.label], ideal.label) };
  };
  return JOB_NAMES.map((job) => ({
    job,
    measure: `\`${job}\``,
    cases: cases.filter((item) => item.job === job).map(withRatio),
  }));
}

export function report(figures) {
  const target = ({ job, measure, cases }) =>
    worstOf(
      `${measure} against hand-written code`,
      cases,
      ...(job === "nameOf" ? [1.2, 1] : [1.5, 1.1]),
    );
  const all = groups(figures);
  return [
    targets(all.map(target)),
    ...lookUpTables(
      all.flatMap(({ cases }) => cases),
      JUDGED,
      PEERS,
    ),
  ];
}

export const forPage = (cases) => ({
  known: besidePeers(cases, PEERS, "peerRounds"),
  "by-hand": bestAndWorst("against hand-written code", groups(cases)),
});

export function headlines(cases) {
  return HEADLINES.map(([job, label, what]) => {
    const { peerRounds } = cases.find((item) => item.job === job && item.label === label);
    return [
      what,
      ...nanoseconds(peerRounds, [enumx.label, typescript.label]).map((ns) => `${ns} ns`),
    ];
  });
}
