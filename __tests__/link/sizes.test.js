import { transformSync } from "@babel/core";
import { gzipSync } from "node:zlib";
import { scenarios } from "../../fixtures/scenarios.js";
import { matrix } from "../support/matrix.js";
import { createProject, writeFiles } from "../support/sandbox.js";
import { bundle, run } from "../support/bundlers/bundle.js";

const gzipSize = ({ code }) => gzipSync(code, { level: 9 }).length;

async function build(bundler, root, { output }, options) {
  const result = await bundle(bundler, root, { minify: true, ...options });
  expect(run(result).join(" ")).toBe(output);
  return result;
}

describe.each(matrix(["vite", "esbuild"], ["webpack", "rspack"]))(
  "with the plugin in %s",
  (bundler) => {
    test.each([
      ["A", "console.log(1,2,3)"],
      ["C", "console.log(2)"],
    ])("scenario %s is literals only", async (name, statement) => {
      const { code } = await build(bundler, createProject(scenarios[name].files), scenarios[name]);
      const wrapper =
        /^("use strict";)?\((function)?\(\)(=>)?\{("use strict";)?|;?(\}\)\(\);)?\s*$/g;
      expect(code.replace(wrapper, "")).toBe(statement);
    });

    test("scenario B is at most 640 bytes", async () => {
      const output = await build(bundler, createProject(scenarios.B.files), scenarios.B);
      expect(gzipSize(output)).toBeLessThanOrEqual(640);
    });
  },
);

test("with the Babel macro alone, scenario A is at most 400 bytes", async () => {
  const { files } = scenarios.A;
  const root = createProject(files);
  const { code } = transformSync(files["enums.ts"], {
    filename: `${root}/enums.ts`,
    configFile: false,
    plugins: [require.resolve("babel-plugin-macros")],
  });
  writeFiles(root, { "enums.ts": code });
  expect(gzipSize(await build("vite", root, scenarios.A, { plugin: false }))).toBeLessThanOrEqual(
    400,
  );
});
