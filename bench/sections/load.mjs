import assert from "node:assert/strict";
import { join } from "node:path";
import { memberNames } from "../enums.mjs";
import { estimate, inPairs, ratioOf, timeOf } from "../support/pairs.mjs";
import { runNode, timed } from "../support/processes.mjs";
import { createProject } from "../support/project.mjs";
import { figure, ratio, ratioTarget, table, targets } from "../support/report.mjs";

export const title = "Loading the run time";

const NAMES = memberNames(20);
const LIST = JSON.stringify(NAMES);
const OBJECT = `{ ${NAMES.map((name, i) => `${name}: ${i}`)} }`;
const EMPTY = "nothing";

const FORMATS = {
  "`import`": { file: "main.mjs", load: (name, from) => `import { ${name} } from "${from}";` },
  "`require`": {
    file: "main.cjs",
    load: (name, from) => `const { ${name} } = require("${from}");`,
  },
};

/** Each defines an enum at run time, and prints the name of its third member. */
const PROGRAMS = {
  [EMPTY]: () => `console.log("${NAMES[2]}");`,
  enumx: (load) => `${load("nameOf", "enumx")} ${load("enumx", "enumx/macro")}
    console.log(nameOf(enumx(${LIST}), 2));`,
  "enum-plus": (load) => `${load("Enum", "enum-plus")} console.log(Enum(${OBJECT}).key(2));`,
  enumify: (load) => `${load("Enumify", "enumify")}
    class Fruit extends Enumify {
      ${NAMES.map((name) => `static ${name} = new Fruit();`).join(" ")}
      static _ = this.closeEnum();
    }
    console.log(Fruit.enumValues[2].enumKey);`,
};

export function measure({ rounds }) {
  return Object.entries(FORMATS).map(([format, { file, load }]) => {
    const scripts = Object.entries(PROGRAMS).map(([name, source]) => [
      name,
      join(createProject({ [file]: source(load) }), file),
    ]);
    const run = (script) => timed(() => assert.equal(runNode([script]), NAMES[2]));
    const fewer = { "enum-plus": 15, enumify: 15 };
    return { format, rounds: inPairs(Object.fromEntries(scripts), rounds(60), run, fewer) };
  });
}

export function report(formats) {
  const target = ({ format, rounds }) =>
    ratioTarget(
      `a process that defines an enum, with ${format}, against an empty one`,
      ratioOf(rounds, "ms", "enumx"),
      1.15,
      1.05,
    );
  return [targets(formats.map(target)), forPage(formats).load];
}

export function forPage(formats) {
  const cells = (rounds, name) => {
    if (name === EMPTY) return [`${figure(timeOf(rounds, "ms", name).value)} ms`, ""];
    const added = estimate(rounds, "ms", (get) => get(name) - get(EMPTY)).value;
    return [`${added < 0 ? "" : "+"}${figure(added)} ms`, ratio(ratioOf(rounds, "ms", name))];
  };
  const head = [
    "the process loads",
    ...formats.flatMap(({ format }) => [`with ${format}`, "against nothing"]),
  ];
  const row = (name) => [name, ...formats.flatMap(({ rounds }) => cells(rounds, name))];
  return { load: table(head, Object.keys(PROGRAMS).map(row)) };
}
