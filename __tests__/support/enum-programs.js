// Random TypeScript programs that use plain enums, and print all that they can learn of them.
import fc from "fast-check";

const INITIALISERS = {
  counted: () => "",
  small: ({ n }) => ` = ${n}`,
  negative: ({ n }) => ` = -${n + 1}`,
  fraction: ({ n }) => ` = ${n}.5`,
  shift: ({ n }) => ` = 1 << ${n * 6}`,
  sibling: ({ sibling, n }) => (sibling ? ` = ${sibling} + ${n % 2}` : ""),
  other: ({ other }) => (other ? ` = ${other}` : ""),
  constant: () => " = START",
  call: ({ n }) => ` = bit(${n})`,
  global: () => " = Number.MAX_SAFE_INTEGER",
};
/** TypeScript counts on from none of these. */
const COMPUTED = ["call", "global"];

const OBSERVATIONS = {
  members: (E, { names }) => `print(${names.map((name) => `${E}.${name}`)});`,
  reverse: (E, { names }) => `print(${names.map((name) => `(${E} as any)[${E}.${name}]`)});`,
  has: (E) => `print("A" in ${E}, 0 in ${E}, ${E}.hasOwnProperty(1));`,
  keys: (E) => `print(Object.keys(${E}));`,
  loop: (E) => `for (const key in ${E}) print(key);`,
  json: (E) => `print(JSON.stringify({ ...${E} }));`,
  alias: (E) => `{ const alias = ${E}; print(Object.values(alias).length, alias.A); }`,
  merged: (E, { merge }) =>
    /function|value/.test(merge) ? `print(${E}.first(), (${E} as any).n);` : "",
  write: (E) => `(${E} as any).Extra = 7; print((${E} as any).Extra);`,
  decorator: (E) =>
    `{ class C { @seen e!: ${E}; @seen a!: ${E}.A; @seen m(@seen e: ${E}): ${E} { return e; } } }`,
};

const oneOf = (...values) => fc.constantFrom(...values);
const anEnum = fc.record({
  home: oneOf("top", "top", "top", "private", "namespace", "dotted", "function", "main"),
  sort: oneOf("number", "number", "number", "string", "const"),
  merge: oneOf(
    "none",
    "none",
    "none",
    "function",
    "function first",
    "value",
    "value first",
    "types",
    "block",
  ),
  members: fc.array(
    fc.tuple(oneOf("counted", "counted", ...Object.keys(INITIALISERS)), fc.nat(5)),
    { minLength: 1, maxLength: 4 },
  ),
  observations: fc.array(
    fc.tuple(
      oneOf(...Object.keys(OBSERVATIONS), "keys", "decorator", "reverse", "merged"),
      oneOf("own", "main", "barrel"),
    ),
    { maxLength: 3 },
  ),
});

/** The files of a program, of which main.ts is the entry. It calls the globals `print` and `seen`. */
export const enumPrograms = fc.array(anEnum, { minLength: 1, maxLength: 4 }).map((enums) => {
  const prelude = "const START = 3;\nconst bit = (n: number) => 1 << n;\n";
  const code = { own: `export {};\n${prelude}`, main: "" };
  const imported = new Set();
  let other;

  enums.forEach((shape, index) => {
    const name = `E${index}`;
    const { home, sort } = shape;
    const merge = home === "function" || sort === "const" ? "none" : shape.merge;
    const holder = { namespace: `N${index}`, dotted: `N${index}.M` }[home];
    const path = holder ? `${holder}.${name}` : name;
    const isShared = /top|namespace|dotted/.test(home);
    const names = shape.members.map((_, i) => "ABCD"[i]);
    const declaration = declare(name, { ...shape, merge }, isShared ? "export " : "", other);

    const observed = { own: "", main: "" };
    for (const [kind, where] of [["members", "main"], ...shape.observations]) {
      if (sort === "const" && !/members|decorator/.test(kind)) continue;
      const isAway = isShared && where !== "own";
      const E = isAway && where === "barrel" ? `all.${path}` : path;
      observed[isAway ? "main" : "own"] += `${OBSERVATIONS[kind](E, { names, merge })}\n`;
    }
    const placed = holder ? `export namespace ${holder} {\n${declaration}}\n` : declaration;
    const own = placed + observed.own;
    code[home === "main" ? "main" : "own"] +=
      home === "function" ? `(function () {\n${own}})();\n` : own;
    code.main += observed.main;
    if (isShared) imported.add(path.split(".")[0]);
    if (isShared && sort !== "string" && !shape.members.some(([kind]) => COMPUTED.includes(kind)))
      other = `${path}.A`;
  });

  return {
    "own.ts": code.own,
    "barrel.ts": 'export * from "./own";\n',
    "main.ts": `import "./own";\nimport { ${[...imported]} } from "./own";\nimport * as all from "./barrel";\n${prelude}${code.main}`,
  };
});

function declare(name, { sort, merge, members }, exported, other) {
  let mayCount = true;
  const written = members.map(([wanted, n], i) => {
    const member = "ABCD"[i];
    if (sort === "string") return `${member} = "${"abAB01"[n]}"`;
    const kind = sort === "const" && COMPUTED.includes(wanted) ? "small" : wanted;
    const initialiser = INITIALISERS[kind]({ n, sibling: mayCount && "ABCD"[i - 1], other });
    const text = member + (initialiser || (mayCount ? "" : ` = ${n}`));
    mayCount = !COMPUTED.includes(kind);
    return text;
  });
  const block = (body) =>
    `${exported}${sort === "const" ? "const " : ""}enum ${name} { ${body} }\n`;
  const namespace = (body) => `${exported}namespace ${name} { ${body} }\n`;
  const first = `export function first() { return ${name}.A; }`;
  const own = block(written.join(", "));
  return {
    none: own,
    function: own + namespace(first),
    "function first": namespace(first) + own,
    value: own + namespace(`${first} export const n = 9;`),
    "value first": namespace(`${first} export const n = 9;`) + own,
    types: own + namespace("export type T = 1;"),
    block: own + block(sort === "string" ? 'Z = "z"' : "Z = 40"),
  }[merge];
}
