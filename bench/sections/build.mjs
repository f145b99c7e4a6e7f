import { application, withLargeDependency } from "../application.mjs";
import { enumx, inlineEnum, typescript } from "../contenders.mjs";
import { inTurns, runWorker } from "../support/processes.mjs";
import { createProject } from "../support/project.mjs";
import { atMost, count, figure, ratio, table, targets } from "../support/report.mjs";

export const title = "Time added to a Vite build";

const CONTENDERS = { typescript, inlineEnum, enumx };

export function run({ rounds, headline }) {
  const small = timeApplication(["typescript", "inlineEnum", "enumx"], 1000, rounds(7));
  const large = timeApplication(["typescript", "enumx"], 10_000, rounds(3));
  const { files, output } = withLargeDependency(enumx);
  const task = { name: "enumx", root: createProject(files), output, subject: "MUI and React" };
  const dependency = time(
    [
      { ...task, label: "enumx, `inline: false`", options: { inline: false } },
      { ...task, label: "enumx" },
    ],
    rounds(11),
  );

  const [plain, peer, own] = small;
  const share = own.added / peer.added;
  const growth = large[1].added / own.added;
  const slowdown = dependency[1].ms / dependency[0].ms;
  headline("a Vite build of 1,000 modules", `${figure(own.ms)} ms`, `${figure(plain.ms)} ms`);
  return [
    targets([
      {
        measure: "time added to 1,000 modules, against unplugin-inline-enum's",
        result: `${ratio(share)} (${figure(own.added)} ms)`,
        must: atMost(0.5, share),
        aim: [`under the build's ${figure(plain.ms)} ms`, own.added < plain.ms],
      },
      {
        measure: "time added, from 1,000 to 10,000 modules",
        result: `${figure(growth)} × (${figure(large[1].added)} ms)`,
        must: ["linear (under 20 ×)", growth < 20],
      },
      {
        measure: "a build with MUI, against `inline: false`",
        result: ratio(slowdown),
        must: atMost(1.25, slowdown),
        aim: atMost(1.05, slowdown),
      },
    ]),
    table(
      ["ms", "plugin", "build", "added", "processor time"],
      [...small, ...large, ...dependency].map(({ subject, label, ms, added, cpuMs }) => [
        ...[subject, label, figure(ms), added === 0 ? "" : figure(added), figure(cpuMs)],
      ]),
      2,
    ),
  ];
}

function timeApplication(names, modules, rounds) {
  const tasks = names.map((name) => {
    const contender = CONTENDERS[name];
    const { files, output } = application(contender, { modules, enums: modules / 20 });
    const label = contender.plugin ? contender.label : `none, ${contender.label}`;
    return {
      name,
      label,
      root: createProject(files),
      output,
      subject: `${count(modules)} modules`,
    };
  });
  return time(tasks, rounds);
}

/** `added` is against the first task. */
function time(tasks, rounds) {
  const figures = inTurns(tasks, rounds, (task) => runWorker("build", task));
  return figures.map((own, i) => ({ ...tasks[i], ...own, added: own.ms - figures[0].ms }));
}
