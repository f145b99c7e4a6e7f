// Each fixture is a program that asserts its own behaviour, beside its expansion.
// ENUMX_UPDATE=1 rewrites the expansions.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, execute, expand, expandAsText, tool, transform } from "../support/hosts.js";
import { packageRoot } from "../support/sandbox.js";

const root = join(packageRoot, "fixtures/expand");

describe.each(readdirSync(root))("%s", (name) => {
  const filename = readdirSync(join(root, name)).find((file) => file.startsWith("input."));
  const source = readFileSync(join(root, name, filename), "utf8");

  test.each(["babel", "text"])("runs as the %s hosts expand it", (host) => {
    expect.hasAssertions();
    execute(compile(source, filename, host)[host]);
  });

  test("expands to the recorded output", () => {
    const path = join(root, name, filename.replace("input", "output"));
    if (process.env.ENUMX_UPDATE) writeFileSync(path, expandAsText(source, filename));
    expect(expandAsText(source, filename)).toBe(readFileSync(path, "utf8"));
  });

  test("is the same program in every host", () => {
    const options = {
      comments: false,
      compact: true,
      // Only the text keeps the types of what is gone.
      presets: [[tool("@babel/preset-typescript"), { onlyRemoveTypeImports: true }]],
      parserOpts: { plugins: ["jsx"] },
    };
    const normalise = (code) => transform(code, filename, options);
    expect(normalise(expand(source, filename))).toBe(normalise(expandAsText(source, filename)));
  });
});
