import { inPairs, largest, ratioOf, timeOf } from "../support/pairs.mjs";
import { runWorker } from "../support/processes.mjs";
import { createProject } from "../support/project.mjs";
import { count, ratio, ratioTarget, seconds, table, targets, time } from "../support/report.mjs";
import { longEnumFile, STYLES, typedProject } from "../typed-project.mjs";

export const title = "Type checking";
export const page = "docs/types.md";

const LABELS = STYLES.map(({ label }) => label);
const FORMS = LABELS.filter((label) => label.startsWith("enumx"));

export function measure({ rounds }) {
  const projects = (filesOf) =>
    Object.fromEntries(STYLES.map((style) => [style.label, createProject(filesOf(style))]));
  const longFiles = projects((style) => ({ "long.ts": longEnumFile(style) }));
  return {
    checks: inPairs(projects(typedProject), rounds(3), (root) => runWorker("tsc", { root })),
    rechecks: inPairs(longFiles, rounds(3), (root) => runWorker("recheck", { root, edits: 40 })),
  };
}

export function report({ checks, rechecks }) {
  const countTarget = (label) => {
    const { instantiations } = checks[0][label];
    return {
      measure: `instantiations: ${label}`,
      result: count(instantiations),
      must: ["600,000", instantiations <= 600_000],
      aim: ["300,000", instantiations <= 300_000],
    };
  };
  const slower = (rounds) => largest(FORMS.map((label) => ratioOf(rounds, "ms", label)));
  return [
    targets([
      ...FORMS.map(countTarget),
      ratioTarget("CPU time of `tsc`, the slower form", slower(checks), 3, 1.5),
      ratioTarget("recheck, the slower form", slower(rechecks), 5, 2),
    ]),
    forPage({ checks, rechecks }).types,
  ];
}

export function forPage({ checks, rechecks }) {
  const row = (label, i) => [
    label,
    count(checks[0][label].instantiations),
    seconds(timeOf(checks, "ms", label)),
    i === 0 ? "" : ratio(ratioOf(checks, "ms", label)),
    time(timeOf(rechecks, "ms", label), "ms"),
    i === 0 ? "" : ratio(ratioOf(rechecks, "ms", label)),
  ];
  const against = "against `enum`";
  const head = ["written with", "instantiations", "`tsc`", against, "recheck", against];
  return { types: table(head, LABELS.map(row)) };
}
