// What is exported is promised for good, so each list here may only grow, and only on purpose.
import { execFileSync } from "node:child_process";
import { packageRoot } from "./support/sandbox.js";

const MACROS =
  "add addInBlock blockEnum cases default enumx exportMembers exportedEnum flagEnum match";
const NAMES = {
  enumx: `add addBlocks addInBlock allFlags baseType blockIndex blockLength blockRange compactShow convert
    docOf flagsOf fromValue geBlock getModule gtBlock hasAll hasAny inBlock instances isInstance labelOf leBlock ltBlock
    maxValInd nameMap nameOf names numBlocks parse read schema setBlockLength show tryParse typeMax
    typeMin val write`,
  "enumx/macro": MACROS,
  "enumx/enum.macro": MACROS,
  "enumx/internal": `addFrom addInBlockFrom addInBlockWith addWith adopt asDeclared blockEnumWith
    define defineBlock defineWithType enumxWith exportedEnumWith FLAGS flagEnumWith indexMap mapOf noArm noCase notAMember
    unknownName withReverseKeys withType`,
};

test.each(Object.entries(NAMES))("%s exports exactly its names", (entry, names) => {
  const script = `console.log(Object.keys(await import("${entry}")).join(" "))`;
  const options = { cwd: packageRoot, encoding: "utf8" };
  const imported = execFileSync(process.execPath, ["--input-type=module", "-e", script], options);
  const expected = names.split(/\s+/).sort();
  expect(imported.trim().split(" ")).toEqual(expected);
  // babel-plugin-macros knows a macro by these two.
  const required = Object.keys(require(entry)).filter(
    (key) => !["isBabelMacro", "options"].includes(key),
  );
  expect(required.sort()).toEqual(expected);
});

test("tools that ignore `exports` find the same modules", () => {
  const { main } = require("enumx/package.json");
  expect(require(`../${main}`)).toBe(require("enumx"));
  expect(require("../internal")).toBe(require("enumx/internal"));
  expect(require("../enum.macro")).toBe(require("enumx/macro"));
});

test("a file without the macro loads no parser", () => {
  const script = `require("./build/modules/expand-file.js").expandFile("let a", "a.js");
    console.log(Object.keys(require.cache).filter((path) => path.includes("node_modules")).length)`;
  expect(
    execFileSync(process.execPath, ["-e", script], { cwd: packageRoot, encoding: "utf8" }),
  ).toBe("0\n");
});
