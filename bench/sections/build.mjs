import { application } from "../application.mjs";
import { enumx, inlineEnum, typescript } from "../contenders.mjs";
import { inTurns, runWorker } from "../support/processes.mjs";
import { createProject } from "../support/project.mjs";
import { atMost, figure, ratio, table, targets } from "../support/report.mjs";

export const title = "Time added to a Vite build";

export function run({ rounds }) {
  const tasks = Object.entries({ typescript, inlineEnum, enumx }).map(([name, contender]) => {
    const { files, output } = application(contender, { modules: 1000, enums: 50 });
    return { name, label: contender.label, root: createProject(files), output };
  });
  const figures = inTurns(tasks, rounds(7), (task) => runWorker("build", task));

  const added = figures.map(({ ms }) => ms - figures[0].ms);
  const share = added[2] / added[1];
  return [
    targets([
      {
        measure: "added time against unplugin-inline-enum's",
        result: ratio(share),
        must: atMost(1.5, share),
        aim: ["less", share < 1],
      },
    ]),
    table(
      ["ms", "build", "added", "processor time"],
      figures.map(({ ms, cpuMs }, i) =>
        i === 0
          ? [`${tasks[i].label}, no plugin`, figure(ms), "", figure(cpuMs)]
          : [tasks[i].label, figure(ms), figure(added[i]), figure(cpuMs)],
      ),
    ),
  ];
}
