import { application, withLargeDependency } from "../application.mjs";
import { enumx, inlineEnum, typescript } from "../contenders.mjs";
import { estimate, figureIn, inPairs, ratioOf, timeOf } from "../support/pairs.mjs";
import { runWorker } from "../support/processes.mjs";
import { createProject } from "../support/project.mjs";
import {
  atMost,
  figure,
  linearity,
  ratio,
  ratioTarget,
  table,
  targets,
} from "../support/report.mjs";

export const title = "Time added to a Vite build";

const CONTENDERS = { typescript, inlineEnum, enumx };
const LABELS = {
  typescript: `none, ${typescript.label}`,
  inlineEnum: inlineEnum.label,
  enumx: enumx.label,
  notInlining: "enumx, `inline: false`",
};
const SUBJECTS = { small: "1,000 modules", large: "10,000 modules", dependency: "MUI and React" };

const build = (task) => runWorker("build", task);

export function measure({ rounds }) {
  const { files, output } = withLargeDependency(enumx);
  const task = { name: "enumx", root: createProject(files), output };
  const notInlining = { ...task, options: { inline: false } };
  return {
    small: timeApplication(["typescript", "enumx", "inlineEnum"], 1000, rounds(8)),
    large: timeApplication(["typescript", "enumx"], 10_000, rounds(3)),
    dependency: inPairs({ notInlining, enumx: task }, rounds(13), build),
  };
}

function timeApplication(names, modules, rounds) {
  const tasks = names.map((name) => {
    const { files, output } = application(CONTENDERS[name], { modules, enums: modules / 20 });
    return [name, { name, root: createProject(files), output }];
  });
  return inPairs(Object.fromEntries(tasks), rounds, build);
}

export function report(figures) {
  const { small, large, dependency } = figures;
  const added = (get, name = "enumx") => get(name) - get("typescript");
  const share = estimate(small, "ms", (get) => added(get) / added(get, "inlineEnum"));
  const ofBuild = estimate(small, "ms", (get) => added(get) / get("typescript"));
  const growth = estimate(
    large,
    "ms",
    (get, i) => added(get) / added((name) => figureIn(small[i], name, "ms")),
  );
  return [
    targets([
      ratioTarget("time added to 1,000 modules, against unplugin-inline-enum's", share, 0.45),
      {
        measure: "time added to 1,000 modules, against the build itself",
        result: ratio(ofBuild),
        estimate: ofBuild,
        aim: atMost(1, ofBuild),
      },
      linearity("time added, from 1,000 to 10,000 modules", growth),
      ratioTarget(
        "a build with MUI, against `inline: false`",
        ratioOf(dependency, "ms", "enumx"),
        1.1,
        1.02,
      ),
    ]),
    forPage(figures).build,
  ];
}

export function forPage(figures) {
  const rows = Object.entries(SUBJECTS).flatMap(([key, subject]) => {
    const rounds = figures[key];
    const names = Object.keys(rounds[0]).filter((name) => name in LABELS);
    return names.map((name, i) => [
      ...[i === 0 ? subject : "", LABELS[name]],
      ...["ms", "cpuMs"].map((unit) => `${figure(timeOf(rounds, unit, name).value)} ms`),
      i === 0 ? "" : ratio(ratioOf(rounds, "ms", name)),
    ]);
  });
  return { build: table(["", "plugin", "time", "CPU time", "time against the first"], rows, 2) };
}

export function headlines({ small }) {
  const ms = (name) => `${figure(timeOf(small, "ms", name).value)} ms`;
  return [["a Vite build of 1,000 modules", ms("enumx"), ms("typescript")]];
}
