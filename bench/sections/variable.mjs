import { enumx, flow, inlineEnum, peers } from "../contenders.mjs";
import { besidePeers, JOB_NAMES, lookUpTables, timeLookUps } from "../look-ups.mjs";
import { slowest, targets, worstOf } from "../support/report.mjs";

export const title = "Look-ups on an enum in a variable";

const PEERS = peers.filter((peer) => peer !== flow && peer !== inlineEnum);

export function measure({ rounds }) {
  const contenders = { judged: [flow], peers: PEERS };
  return timeLookUps({
    ...contenders,
    suffixes: [..."ABCDEFGH"],
    rounds: rounds(5),
    peerRounds: { 20: 1, 1000: 0 },
  });
}

export function report(figures) {
  const cases = figures.map((item) => ({
    ...item,
    ratio: slowest(item.rounds, [enumx.label], flow.label),
  }));
  const target = (job) =>
    worstOf(
      `\`${job}\` against Flow enums`,
      cases.filter((item) => item.job === job),
      1.5,
      1,
    );
  return [targets(JOB_NAMES.map(target)), ...lookUpTables(cases, [flow], PEERS)];
}

export const forPage = (cases) => ({ variable: besidePeers(cases, [flow], "rounds") });
