// Shows an example and the steps of its expansion, then builds it with Babel and runs it.
const { transformFileSync } = require("@babel/core");
const { execFileSync } = require("node:child_process");
const { readFileSync } = require("node:fs");
const { join } = require("node:path");

const example = join(__dirname, "fruit.ts");
const command = join(__dirname, "../..", require("enumx/package.json").bin.enumx);
const node = (args, input) =>
  execFileSync(process.execPath, args, { input, cwd: __dirname, encoding: "utf8" });
const section = (title, text) => console.log(`\n── ${title} ──\n\n${text.trimEnd()}`);

const { code } = transformFileSync(example, {
  configFile: false,
  plugins: [require.resolve("enumx/babel")],
  presets: [require.resolve("@babel/preset-typescript")],
});

section("fruit.ts", readFileSync(example, "utf8"));
section("enumx expand --steps fruit.ts", node([command, "expand", "--steps", "fruit.ts"]));
section("Built with Babel, and run", node(["--input-type=module"], code));
