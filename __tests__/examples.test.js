import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { createProject, packageRoot } from "./support/sandbox.js";

const node = (cwd, ...args) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });

test("the demo shows the steps and the expansion, and runs it", () => {
  const output = node(packageRoot, "examples/demo/run.js");
  expect(output).toMatch(/read[^]*evaluate[^]*check[^]*emit[^]*inline[^]*The expanded module/);
  expect(output.split("The expanded module")[1]).toContain("colour(5)");
  expect(output.split("and run")[1]).toContain("Banana is yellow\nEnum type Fruit");
});

test.each([
  ["maths", "text"],
  ["text", "maths"],
])("the plug-in system gives the same opcodes with %s before %s", (...plugins) => {
  const project = createProject();
  const filter = (path) => !path.endsWith("node_modules");
  cpSync(join(packageRoot, "examples/plugins"), project, { recursive: true, filter });
  expect(node(project, "--import", "enumx/register", "main.js", ...plugins)).toBe(
    `dup::Op = 0x01 from enumx-example-plugins/machine.js
drop::Op = 0x02 from enumx-example-plugins/machine.js
plus::Op = 0x11 from enumx-example-plugins/plugins/maths.js
times::Op = 0x12 from enumx-example-plugins/plugins/maths.js
shout::Op = 0x21 from enumx-example-plugins/plugins/text.js
1,18,33 turns 7 into 49!
`,
  );
});
