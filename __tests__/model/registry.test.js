import fc from "fast-check";
import * as enumx from "enumx";
import { addFrom, addInBlockFrom, defineBlock } from "enumx/internal";
import { fuzzOptions } from "../support/fuzz.js";

// The model is a list that is searched from end to end. Each operation changes a copy of the
// state and gives its result, or gives REFUSED, and then the copy is dropped.
const REFUSED = "refused";

const blockOf = ({ length }, value) => (length && value > 0 ? Math.ceil(value / length) : 0);
const valuesOf = (state) => state.members.map(({ value }) => value);
const highestIn = (state, k) =>
  Math.max((k - 1) * state.length, ...valuesOf(state).filter((x) => blockOf(state, x) === k));

function modelAdd(state, { module, block, entries }) {
  const inBlock = block !== undefined;
  if (!entries.length || (inBlock && (block < 1 || block > state.blocks))) return REFUSED;
  const result = {};
  let previous;
  for (const { name, value: written } of entries) {
    if (name in result || (inBlock && written !== undefined)) return REFUSED;
    const old = state.members.find((member) => member.name === name);
    if (old && (old.founding || !module || old.module !== module)) return REFUSED;
    previous ??= inBlock ? highestIn(state, block) : Math.max(...valuesOf(state));
    const value = written ?? old?.value ?? (previous === -Infinity ? 0 : previous + 1);
    if (old ? value !== old.value : valuesOf(state).includes(value)) return REFUSED;
    if (value < state.least || value > state.greatest) return REFUSED;
    if (inBlock && blockOf(state, value) !== block) return REFUSED;
    if (!old) state.members.push({ name, value, module });
    result[name] = value;
    previous = old ? undefined : value;
  }
  return result;
}

function modelStep(state, operation) {
  const { type, n } = operation;
  if (type === "add") return modelAdd(state, operation);
  if (type === "setBlockLength") {
    if (state.length || n < 1 || n > state.greatest) return REFUSED;
    state.length = n;
    return undefined;
  }
  if (!state.length || n < 0 || (state.blocks + n) * state.length > state.greatest) return REFUSED;
  return (state.blocks += n);
}

function realStep(E, { type, n, module, block, entries }) {
  try {
    if (type !== "add") return enumx[type](E, n);
    const list = entries.map(({ name, value }) => (value === undefined ? name : { [name]: value }));
    return block === undefined ? addFrom(module, E, list) : addInBlockFrom(module, E, block, list);
  } catch (error) {
    if (error instanceof RangeError) return REFUSED;
    throw error;
  }
}

const blockNumbers = (count) => Array.from({ length: Math.min(count, 5) }, (_, i) => i + 1);

function modelView(state, spell) {
  const sorted = state.members.toSorted((a, b) => a.value - b.value);
  return {
    layout: [state.length, state.blocks],
    object: Object.fromEntries(sorted.map(({ name, value }) => [name, spell(value)])),
    instances: sorted.map(({ value }) => spell(value)),
    members: sorted.map(({ name, value, module }) => [name, name, module, blockOf(state, value)]),
    highest: blockNumbers(state.blocks).map((k) => spell(highestIn(state, k))),
  };
}

function realView(E) {
  return {
    layout: [enumx.blockLength(E), enumx.numBlocks(E)],
    object: { ...E },
    instances: enumx.instances(E),
    members: enumx.names(E).map((name) => {
      const x = enumx.parse(E, name);
      return [name, enumx.nameOf(E, x), enumx.getModule(E, x), enumx.blockIndex(E, x)];
    }),
    highest: blockNumbers(enumx.numBlocks(E)).map((k) => enumx.maxValInd(E, k)),
  };
}

const sometimes = (arbitrary) => fc.oneof(arbitrary, fc.constant(undefined));
const rarely = (arbitrary) => fc.oneof(arbitrary, { weight: 3, arbitrary: fc.constant(undefined) });
const name = fc.constantFrom(..."abcdefghijklmnop");
const value = fc.oneof(fc.integer({ min: -2, max: 12 }), fc.constantFrom(126, 127, 128, 255, -129));
const addition = fc.record({
  type: fc.constant("add"),
  module: fc.constantFrom(undefined, "home", "other"),
  block: sometimes(fc.integer({ min: 0, max: 4 })),
  entries: fc.array(fc.record({ name, value: rarely(value) }), { maxLength: 3 }),
});
const resizing = fc.record({
  type: fc.constantFrom("setBlockLength", "addBlocks"),
  n: fc.constantFrom(-1, 0, 1, 2, 3, 60, 200),
});
const operations = fc.array(fc.oneof(resizing, { weight: 4, arbitrary: addition }), {
  maxLength: 30,
  size: "max",
});
const founders = fc.uniqueArray(fc.nat(8), { maxLength: 3 });
const layout = fc.constantFrom([0, 0], [1, 3], [3, 0], [3, 3], [40, 3]);

test.each([
  ["Int8", -128, 127, Number],
  ["UInt8", 0, 255, Number],
  ["Int64", -(2 ** 63), 2 ** 63, BigInt],
])("operations on a block enum of %s agree with a model", (base, least, greatest, spell) => {
  const property = fc.property(founders, layout, operations, (values, [length, blocks], steps) => {
    const members = values.map((value, i) => ({
      name: "abc"[i],
      value,
      module: "home",
      founding: true,
    }));
    let state = { least, greatest, length, blocks, members };
    const E = defineBlock(modelView(state, spell).object, {
      name: "E",
      base,
      module: "home",
      blockLength: length,
      numBlocks: blocks,
    });
    for (const step of steps) {
      const next = { ...state, members: [...state.members] };
      const expected = modelStep(next, step);
      if (expected !== REFUSED) state = next;
      if (typeof expected === "object")
        for (const key in expected) expected[key] = spell(expected[key]);
      expect([realStep(E, step), realView(E)]).toEqual([expected, modelView(state, spell)]);
    }
  });
  fc.assert(property, fuzzOptions(100, 25));
});
