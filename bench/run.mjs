// npm run bench -- [section…] [--quick | --write] [--saved]
//
// A section's `measure` gives raw figures as JSON. From those alone, `report` makes the tables that
// are printed, `forPage` those of the docs by marker, and `headlines` the rows that open the page.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { npm } from "./support/processes.mjs";

const SECTIONS = [
  ...["size", "load", "build", "next", "known", "variable", "match", "cases", "flags"],
  ...["expansion", "blocks", "check", "adopt", "types"],
];
const HEADLINE_SECTIONS = ["size", "build", "known"];
const USAGE = `Usage: npm run bench -- [section…] [--quick | --write] [--saved]

  section   any of ${SECTIONS.join(", ")}; all by default
  --quick   one round for each figure, which shows that a section runs but gives no verdict
  --write   put the figures into the docs
  --saved   measure nothing, and use the figures that the last run left in bench/figures`;

const { sections, quick, write, saved } = readArguments();
if (!saved) installPeers();

const { machine, table } = await import("./support/report.mjs");
const { replaceInPage } = await import("./support/page.mjs");
const folder = join(import.meta.dirname, "figures", quick ? "quick" : "");
const fileOf = (name) => join(folder, `${name}.json`);
const load = (name) => import(`./sections/${name}.mjs`);

if (!saved) console.log(machine());
for (const name of sections) {
  try {
    await runSection(name);
  } catch (error) {
    console.error(`\nThe section "${name}" failed.`, error);
    process.exitCode = 1;
  }
}
if (write && HEADLINE_SECTIONS.every((name) => existsSync(fileOf(name)))) await writeSummary();

async function runSection(name) {
  const section = await load(name);
  if (!saved) await measureAndSave(name, section);
  const { figures, seconds, machine } = readSaved(name);
  console.log(`\n## ${section.title} (${seconds} s)\n\n${section.report(figures).join("\n\n")}`);
  if (write) {
    await replaceInPage(section.forPage(figures), section.page);
    await replaceInPage({ machine });
  }
}

async function measureAndSave(name, section) {
  const started = performance.now();
  const figures = await section.measure({ rounds: (usual) => (quick ? 1 : usual) });
  const seconds = Math.round((performance.now() - started) / 1000);
  mkdirSync(folder, { recursive: true });
  writeFileSync(fileOf(name), JSON.stringify({ machine: machine(), seconds, figures }));
}

function readSaved(name) {
  if (!existsSync(fileOf(name)))
    throw new Error("It has no saved figures. Run it without --saved.");
  return JSON.parse(readFileSync(fileOf(name), "utf8"));
}

async function writeSummary() {
  const rows = [];
  for (const name of HEADLINE_SECTIONS) {
    rows.push(...(await load(name)).headlines(readSaved(name).figures));
  }
  await replaceInPage({ summary: table(["", "enumx", "TypeScript `enum`"], rows) });
}

function readArguments() {
  const flag = { type: "boolean" };
  try {
    const options = { quick: flag, write: flag, saved: flag, help: flag };
    const { values, positionals } = parseArgs({ options, allowPositionals: true });
    if (values.help) {
      console.log(USAGE);
      process.exit(0);
    }
    const unknown = positionals.find((name) => !SECTIONS.includes(name));
    if (unknown !== undefined) throw new Error(`There is no section "${unknown}".`);
    if (values.quick && values.write) throw new Error("Quick figures are too rough to write down.");
    return { ...values, sections: positionals.length > 0 ? positionals : SECTIONS };
  } catch (error) {
    console.error(`${error.message}\n\n${USAGE}`);
    process.exit(2);
  }
}

function installPeers() {
  try {
    npm(import.meta.dirname, "ls --include=dev");
  } catch {
    console.error("Installing the peers in bench/.");
    npm(import.meta.dirname, "ci --include=dev --ignore-scripts");
  }
}
