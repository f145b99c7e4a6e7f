// e2e/node-24.test.js runs this file on Node 24 too, whose hooks differ.
import { spawnSync } from "node:child_process";
import { createProject } from "../support/sandbox.js";

function runNode(files, flag = "--import") {
  const [entry] = Object.keys(files);
  const cwd = createProject(files);
  return spawnSync(process.execPath, [flag, "enumx/register", entry], { cwd, encoding: "utf8" });
}

const ESM = 'import { enumx, exportedEnum } from "enumx/macro";';
const CJS = 'const { enumx, exportedEnum } = require("enumx/macro");';

test.each(["--import", "--require"])(
  "%s expands modules of both kinds, however they load",
  (flag) => {
    const { stdout, stderr } = runNode(
      {
        "main.mjs": `${ESM}
      import { A } from "./a.mjs?query";
      import { b1 } from "./b.cjs";
      import c from "./c.cjs";
      import { D } from "dependency";
      import data from "./data.json" with { type: "json" };
      console.log(enumx({ x: 1 }).x, A.x, b1, c, D.x, data);`,
        "a.mjs": `${ESM} export const A = enumx({ x: 2 });`,
        "b.cjs": `${CJS} const b = exportedEnum([{ b1: 3 }]);`,
        "c.cjs": `module.exports = [require("./e.js").x, require("./f.mjs").F.x, require("./data.json"), typeof require.cache].join();`,
        "e.js": `${CJS} module.exports = enumx({ x: 4 });`,
        "f.mjs": `${ESM} export const F = enumx({ x: 5 });`,
        "data.json": '"enumx/macro"',
        "node_modules/dependency/package.json": '{ "type": "module", "main": "index.js" }',
        "node_modules/dependency/index.js": `${ESM} export const D = enumx({ x: 6 });`,
      },
      flag,
    );
    expect(stderr).not.toContain("Error");
    expect(stdout).toBe("1 2 3 4,5,enumx/macro,object 6 enumx/macro\n");
  },
);

describe.each([
  ["main.mjs", ESM],
  ["main.cjs", CJS],
])("%s", (file, header) => {
  const lines = [
    "#!/usr/bin/env node",
    header,
    "const Größe = enumx([",
    '  "klein",',
    '  "groß",',
    "]);",
    "throw new Error(`größer: ${Größe.groß}`);",
  ];

  test("a stack trace leads to the line as written, past a byte-order mark and CRLF", () => {
    const { stderr } = runNode({ [`a b/${file}`]: `\uFEFF\r\n${lines.slice(1).join("\r\n")}` });
    expect(stderr).toContain("Error: größer: 1");
    expect(stderr).toMatch(/ at .*a( |%20)b.main\.[cm]js:7:7/);
  });

  test("a mistake stops Node, with its file and line", () => {
    const { status, stderr } = runNode({ [file]: lines.join("\n").replace("groß", "klein") });
    expect(status).toBe(1);
    expect(stderr).toContain(`${file}:5:3: `);
  });
});

test("CommonJS with generated exports runs as any other does", () => {
  const { stdout } = runNode({
    "main.cjs": `#!/usr/bin/env node
      ${CJS} const size = exportedEnum(["small"]);
      console.log(require.main === module, typeof require.cache, require("./a.cjs"), exports.small);`,
    "a.cjs": `${CJS} module.exports = enumx({ x: 4 }).x;`,
  });
  expect(stdout).toBe("true object 4 0\n");
});

test("a file without macros loads no parser", () => {
  const { stdout } = runNode({
    "main.cjs": 'console.log(Object.keys(require.cache).some((file) => file.includes("@babel")))',
  });
  expect(stdout).toBe("false\n");
});
