// The enums under test, and the arguments that they are given.
import scenarios from "../fixtures/scenarios.js";

const { MEMBERS } = scenarios;

export const SHAPES = {
  dense: { value: (_, i) => i, stranger: (size, i) => size + i },
  sparse: { value: (_, i) => 7 * i * i + 100, stranger: (_, i) => 7 * i * i + 101 },
  string: { value: (name) => name.toLowerCase(), stranger: (_, i) => `stranger${i}` },
};

/** Enums with different suffixes share no name, and so no hidden class. */
export function memberNames(size, suffix = "") {
  const round = (i) => Math.floor(i / MEMBERS.length) || "";
  return Array.from({ length: size }, (_, i) => MEMBERS[i % MEMBERS.length] + suffix + round(i));
}

export function sampleEnum(shape, size, suffix = "") {
  const names = memberNames(size, suffix);
  const values = names.map(SHAPES[shape].value);
  const name = `Fruit${suffix}`;
  const source = (contender) =>
    contender.define(name, names, shape === "dense" ? undefined : values);
  return { name, names, values, source };
}

/** The same pseudo-random whole numbers below `limit` in every run. */
export function randomIndices(length, limit) {
  let state = 1;
  return Array.from({ length }, () => (state = (state * 48271) % 0x7fffffff) % limit);
}

/** A program of two modules, or of one if the contender says `sameFile`. */
export function program(contender, enums, main) {
  const { extension, header = "", sameFile } = contender;
  const definitions = [header, ...enums.map(({ source }) => source(contender))].join("\n");
  if (sameFile) return { [`main.${extension}`]: `${definitions}\n${main}` };
  return {
    [`enums.${extension}`]: definitions,
    [`main.${extension}`]: `import { ${enums.map(({ name }) => name)} } from "./enums";\n${main}`,
  };
}
