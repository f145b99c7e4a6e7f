// The recorded steps come from commit 692cce1. Programs read them, so their shape must not change.
// The generated code in them, and the printed text, may change, so their record is today's.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { macroexpand } from "enumx/expand";
import { enumx } from "../support/command.js";
import { packageRoot } from "../support/sandbox.js";

const recorded = JSON.parse(
  readFileSync(join(packageRoot, "fixtures/steps/692cce1.json"), "utf8"),
  (_, value) => (value?.bigint ? BigInt(value.bigint) : value),
);

describe.each(recorded)("the steps of $name", ({ source, steps, printed }) => {
  const input = source.join("\n");

  test("macroexpand returns them as released", () => {
    const filename = join(packageRoot, "steps.ts");
    expect(macroexpand(input, { filename }).steps).toStrictEqual(steps);
  });

  test("the command prints them as recorded", () => {
    const flags = ["--steps", "-", "--filename", "steps.ts"];
    const { stdout } = enumx(packageRoot, ["expand", ...flags], { input });
    expect(stdout.split("The expanded module")[0].split("\n")).toEqual(printed);
  });
});
