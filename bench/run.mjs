// npm run bench -- [section…] [--quick] [--write]
import { execSync } from "node:child_process";
import { parseArgs } from "node:util";

const SECTIONS = [
  ...["size", "build", "known", "variable", "match", "cases", "flags"],
  ...["expansion", "blocks", "check", "adopt"],
];
/** These give the rows of the table that opens the page. */
const HEADLINE_SECTIONS = ["size", "known", "build"];
const USAGE = `Usage: npm run bench -- [section…] [--quick | --write]

  section   any of ${SECTIONS.join(", ")}; all by default
  --quick   one process for each figure, where the default is several
  --write   put each section's targets in docs/performance.md`;

const { sections, quick, write } = readArguments();
installPeers();

const { machine, table } = await import("./support/report.mjs");
const { replaceInPage } = await import("./support/page.mjs");
console.log(machine());

const headlines = [];
const headline = (...cells) => headlines.push(cells);

for (const name of sections) {
  const started = performance.now();
  const section = await import(`./sections/${name}.mjs`);
  const tables = await section.run({ rounds: (usual) => (quick ? 1 : usual), headline });
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(`\n## ${section.title} (${seconds} s)\n\n${tables.join("\n\n")}`);
  if (write) await replaceInPage({ machine: machine(), [name]: tables[0] });
}
if (write && HEADLINE_SECTIONS.every((name) => sections.includes(name))) {
  await replaceInPage({ summary: table(["", "enumx", "TypeScript `enum`"], headlines) });
}

function readArguments() {
  const flag = { type: "boolean" };
  try {
    const options = { quick: flag, write: flag, help: flag };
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
  // Under `npm run`, npm's own variables would point these commands at the root package.
  const variables = Object.entries(process.env).filter(([name]) => !/^npm_.*prefix$/i.test(name));
  const options = { cwd: import.meta.dirname, env: Object.fromEntries(variables) };
  try {
    execSync("npm ls --include=dev", { ...options, stdio: "ignore" });
  } catch {
    execSync("npm ci --include=dev --ignore-scripts", { ...options, stdio: ["ignore", 2, 2] });
  }
}
