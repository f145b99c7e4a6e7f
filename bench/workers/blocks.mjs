import assert from "node:assert/strict";
import { pathToFileURL } from "node:url";
import { memberNames } from "../enums.mjs";

const { path, name, size } = JSON.parse(process.argv[2]);
const { createRegistry, add, addInBlock, nameOf } = await import(pathToFileURL(path));

/** Each addition is followed by a look-up, which must not rebuild any table. */
function fill(names) {
  const Op = createRegistry();
  const start = performance.now();
  names.forEach((member, i) => {
    const added = name === "add" ? add(Op, [member]) : addInBlock(Op, (i % 10) + 1, [member]);
    assert.equal(nameOf(Op, added[member]), member);
  });
  const ms = performance.now() - start;
  const expected = (i) => (name === "add" ? i : (i % 10) * 1e6 + Math.floor(i / 10) + 1);
  assert(names.every((member, i) => Op[member] === expected(i)));
  return ms;
}

fill(memberNames(5000, "WarmUp"));
console.log(JSON.stringify({ ms: fill(memberNames(size)) }));
