import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as enumx from "enumx";
import * as internal from "enumx/internal";
import { buildSync } from "esbuild";

function bundle(contents, options) {
  const stdin = { contents, resolveDir: join(__dirname, "../..") };
  const settings = { stdin, bundle: true, minify: true, format: "esm", write: false, ...options };
  return buildSync(settings).outputFiles[0].text;
}

function run(contents, options) {
  const module = {};
  new Function("module", bundle(contents, { format: "cjs", ...options }))(module);
  return module.exports;
}

describe("tree-shaking", () => {
  const blockFunction = /^add|block|^(compactShow|getModule|maxValInd)$/i;
  const plain = Object.keys(enumx).filter((name) => !blockFunction.test(name) && name !== "show");
  const registry = /highestInBlock|blockLength/;
  const printing = /Enum type|#invalid#/;

  test("loading the library does nothing, even without the package's word for it", () => {
    const code = bundle('import "enumx"; import "enumx/internal";', { ignoreAnnotations: true });
    // All that is left are the calls that are marked as pure.
    expect(code.replace(/(var |,)\w+=(Symbol\.for\("enumx"\)|new WeakMap);?/g, "").trim()).toBe("");
    expect(bundle('import { show } from "enumx"; import { define } from "enumx/internal";')).toBe(
      "",
    );
  });

  test("a plain enum's functions bring no registry and no printing", () => {
    const code = bundle(`
      export { ${plain} } from "enumx";
      export { define, defineWithType, withReverseKeys } from "enumx/internal";`);
    expect(code).not.toMatch(registry);
    expect(code).not.toMatch(printing);
    expect(bundle('export { add } from "enumx"')).toMatch(registry);
    expect(bundle('export { show } from "enumx"')).toMatch(printing);
  });

  test("an expanded addition brings no check of what the build has read", () => {
    const checks = /An entry is a name/;
    expect(bundle('export { addFrom, addInBlockFrom } from "enumx/internal"')).not.toMatch(checks);
    expect(bundle('export { add } from "enumx"')).toMatch(checks);
  });

  test("define adds under 94 bytes, gzipped, to an object of 20 members", () => {
    const members = `{ ${Object.keys(enumx)
      .slice(0, 20)
      .map((name, i) => `${name}: ${i}`)} }`;
    const size = (E) =>
      gzipSync(bundle(`import { define } from "enumx/internal"; export default ${E};`)).length;
    expect(size(`define(${members}, { name: "Fruit" })`) - size(members)).toBeLessThan(94);
  });

  test.each([
    ["enumx/internal", "mapOf", 130],
    ["enumx/internal", "notAMember", 200],
    ["enumx/internal", "unknownName", 480],
    ["enumx", "isInstance", 830],
    ["enumx", "instances, isInstance, nameOf, tryParse", 1450],
  ])("%s: %s is under %i bytes, gzipped", (entry, imported, limit) => {
    expect(gzipSync(bundle(`export { ${imported} } from "${entry}"`)).length).toBeLessThan(limit);
  });
});

test("it needs no syntax that old targets cannot lower", () => {
  const code = bundle('export * from "enumx"; export * from "enumx/internal";');
  expect(code).not.toMatch(/\*\*|\b\d+n\b/);
});

describe("two copies of the library", () => {
  const other = run('export * from "enumx"; export * from "enumx/internal";');

  test("accept each other's enums", () => {
    const Ours = internal.defineWithType({ A: 1 }, { name: "Ours", typeName: "T" });
    const Theirs = other.define({ B: 2 }, { name: "Theirs" });
    expect([other.show(Ours.T, 1), enumx.show(Theirs, 2)]).toEqual(["Ours.A = 1", "Theirs.B = 2"]);
  });

  test("see each other's changes to a block enum", () => {
    const Op = internal.defineBlock({ a: 1 }, { name: "Op" });
    const lists = () => [enumx, other].map((copy) => copy.names(Op).join());
    expect(lists()).toEqual(["a", "a"]);
    other.setBlockLength(Op, 10);
    enumx.addBlocks(Op, 2);
    other.addInBlockFrom("m", Op, 2, ["x"]);
    enumx.addInBlock(Op, 1, ["b"]);
    expect(lists()).toEqual(["a,b,x", "a,b,x"]);
    expect(internal.addInBlockFrom("m", Op, 2, ["x", "y"])).toEqual({ x: 11, y: 12 });
    expect(() => other.add(Op, ["y"])).toThrow("already added by m");
  });
});
