// Prints the table of costs in docs/types.md. Each sample is checked in a process of its own.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const RUNS = 3;
const script = fileURLToPath(import.meta.url);
const each = (length, write) => Array.from({ length }, (_, i) => write(i));

const defined = (call) => `const E = ${call}; const x: Instance<typeof E> = E.M1;`;
const list = (macro, length, options = "") =>
  defined(`${macro}([${each(length, (i) => `"M${i}"`)}], { ${options} })`);
const overUnion = (body) =>
  `type U = ${each(200, (i) => `{ kind: "k${i}"; v${i}: number }`).join(" | ")};
  const f = (u: U): number => ${body};`;

const SAMPLES = {
  "a list of 20 names": list("enumx", 20),
  "a list of 500 names": list("enumx", 500),
  "the same, and a `match` with 500 arms": `${list("enumx", 500)}
    match(E, x, { ${each(500, (i) => `M${i}: () => 0`)} });`,
  "a list of 500 written values": defined(`enumx([${each(500, (i) => `{ M${i}: ${i} }`)}])`),
  "an object of 500 members": defined(`enumx({ ${each(500, (i) => `M${i}: ${i}`)} })`),
  "a list of 64 flags": list("flagEnum", 64, 'base: "UInt64"'),
  "`cases` on a union of 200 variants": overUnion(
    `cases(u, "kind", { ${each(200, (i) => `k${i}: (v) => v.v${i}`)} })`,
  ),
  "a `switch` on that union": overUnion(
    `{ switch (u.kind) { ${each(200, (i) => `case "k${i}": return u.v${i};`).join(" ")} } }`,
  ),
};

async function check(sample) {
  const { default: ts } = await import("typescript");
  const options = {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2020.d.ts"],
    types: [],
  };
  // At the root of the package, so that "enumx" is found. The file is never written.
  const path = fileURLToPath(new URL("../sample.ts", import.meta.url)).replaceAll("\\", "/");
  const text = `import { cases, enumx, flagEnum, match, type Instance } from "enumx/macro";\n${sample}`;
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name === path ? text : ts.sys.readFile(name));
  const program = ts.createProgram([path], options, host);
  program.getTypeChecker();

  const start = process.cpuUsage();
  const errors = program.getSemanticDiagnostics(program.getSourceFile(path));
  const { user, system } = process.cpuUsage(start);
  if (errors.length) throw Error(ts.formatDiagnostics(errors, host));
  return { instantiations: program.getInstantiationCount(), seconds: (user + system) / 1e6 };
}

function measure(name) {
  const run = () =>
    JSON.parse(execFileSync(process.execPath, [script, name], { encoding: "utf8" }));
  return each(RUNS, run).sort((a, b) => a.seconds - b.seconds)[RUNS >> 1];
}

if (process.argv[2]) {
  console.log(JSON.stringify(await check(SAMPLES[process.argv[2]])));
} else {
  for (const name of Object.keys(SAMPLES)) {
    const { instantiations, seconds } = measure(name);
    console.log(`| ${name} | ${instantiations.toLocaleString("en")} | ${seconds.toFixed(2)} s |`);
  }
}
