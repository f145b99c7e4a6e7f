import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { inProcess, read } from "../support/command.js";
import { matrix } from "../support/matrix.js";
import { createProject, writeFiles } from "../support/sandbox.js";

const RUNNER = join(__dirname, "../support/run-with-types.js");
const OUT = "src/enumx-env.d.ts";
const fruit = (members) =>
  `import { exportedEnum } from "enumx/macro";\nexport const fruit = exportedEnum(${members});`;
const createApp = (files) => createProject({ "src/main.js": fruit('["apple"]'), ...files });
const node = (cwd, args, env) =>
  spawnSync(process.execPath, args, { cwd, env, encoding: "utf8", timeout: 60_000 });
const build = (folder, tool, types) => node(folder, [RUNNER, tool, "build", JSON.stringify(types)]);

const TOOLS = matrix(["esbuild"], ["vite", "rollup", "rolldown", "webpack", "rspack"]);

describe.each(TOOLS)("%s", (tool) => {
  test("a build writes what the command writes, ahead of other plugins, and ends", () => {
    const folder = createApp();
    expect(build(folder, tool, true)).toMatchObject({ stdout: "start true\n", status: 0 });
    expect(inProcess(folder, "types", [], { check: true }).status).toBe(0);
  });

  test("watching follows a module that nothing imports, and ends when closed", async () => {
    const folder = createApp();
    const child = spawn(process.execPath, [RUNNER, tool, "watch", "true"], { cwd: folder });
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => (output += text));
    async function until(condition) {
      for (let waited = 0; !condition() && waited < 30_000; waited += 20) await setTimeout(20);
      expect([output, condition()]).toEqual([output, true]);
    }
    try {
      await until(() => output.includes("start true"));
      writeFiles(folder, { "src/new/pear.ts": fruit('["pear"]') });
      await until(() => read(folder, OUT).includes("pear: 0"));
      writeFiles(folder, { [OUT]: "// Mine.", "src/new/pear.ts": fruit('["fig"]') });
      await until(() => output.includes("enumx did not write this file"));
      expect(read(folder, OUT)).toBe("// Mine.");
      child.stdin.end();
      expect(await once(child, "exit")).toEqual([0, null]);
      // webpack may build once more, for files as new as the sources here.
      expect(output.match(/start/g).length).toBeLessThan(4);
    } finally {
      child.kill();
    }
  }, 60_000);
});

test("it is off by default, takes a path, and stops at a file that is not its own", () => {
  const folder = createApp({ "mine.d.ts": "// Mine." });
  expect(build(folder, "esbuild", false).stdout).toBe("start false\n");
  expect(build(folder, "esbuild", "types/enums.d.ts").stdout).toBe("start true\n");
  expect(existsSync(join(folder, OUT))).toBe(false);
  const refused = build(folder, "rollup", "mine.d.ts");
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringContaining("did not write") });
  expect(read(folder, "mine.d.ts")).toBe("// Mine.");
});

test.each(["enums.ts", "", 1, null])("the option %p is refused", (types) => {
  expect(() => require("enumx/vite")({ types })).toThrow('"types" must be true, false or a path');
});

test.each([
  ["build", "production", true],
  ["dev", "development", true],
  ["start", "production", false],
])("withEnumx under `next %s` keeps no process alive", (command, NODE_ENV, writes) => {
  const folder = createApp({ "next.js": 'require("enumx/next").withEnumx({}, { types: true });' });
  expect(node(folder, ["next.js", command], { NODE_ENV }).status).toBe(0);
  expect(existsSync(join(folder, OUT))).toBe(writes);
});
