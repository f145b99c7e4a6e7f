// One TypeScript project, written in each of the ways that the types section compares.
import { memberNames } from "./enums.mjs";

const ENUMS = 200;
const each = (length, write) => Array.from({ length }, (_, i) => write(i));
const numbered = (names, sign) => names.map((name, i) => `${name}${sign} ${i}`).join(", ");

// A branch is a function of `x`. An arm is `[name, result]`, and a variant's result reads `v`.
const SWITCH = {
  imports: "",
  onEnum: (E, arms, fallback) => `switch (x) {
    ${arms.map(([name, result]) => `case ${E}.${name}: return ${result};`).join("\n")}
    ${fallback ? `default: return ${fallback};` : ""} }`,
  onUnion: (arms) => `const v = x; switch (v.kind) {
    ${arms.map(([tag, result]) => `case "${tag}": return ${result};`).join("\n")} }`,
};
const MACROS = {
  imports: 'import { cases, match } from "enumx/macro";',
  onEnum: (E, arms, fallback) => `return match(${E}, x, {
    ${arms.map(([name, result]) => `${name}: () => ${result},`).join("\n")}
    }${fallback ? `, () => ${fallback}` : ""});`,
  onUnion: (arms) => `return cases(x, "kind", {
    ${arms.map(([tag, result]) => `${tag}: (v) => ${result},`).join("\n")} });`,
};
const PATTERNS = {
  imports: 'import { match } from "ts-pattern";',
  onEnum: (E, arms, fallback) => `return match(x)
    ${arms.map(([name, result]) => `.with(${E}.${name}, () => ${result})`).join("\n")}
    ${fallback ? `.otherwise(() => ${fallback})` : ".exhaustive()"};`,
  onUnion: (arms) => `return match(x)
    ${arms.map(([tag, result]) => `.with({ kind: "${tag}" }, (v) => ${result})`).join("\n")}
    .exhaustive();`,
};

const asConst = (E, names) => `export const ${E} = { ${numbered(names, ":")} } as const;
  export type ${E} = (typeof ${E})[keyof typeof ${E}];`;

/** The first is the one that the others are measured against. */
export const STYLES = [
  {
    label: "`enum` and `switch`",
    define: (E, names) => `export enum ${E} { ${numbered(names, " =")} }`,
    ...SWITCH,
  },
  {
    label: "enumx, list form",
    define: (E, names) => `import { enumx, type Instance } from "enumx/macro";
      export const ${E} = enumx(${JSON.stringify(names)});
      export type ${E} = Instance<typeof ${E}>;`,
    ...MACROS,
  },
  {
    label: "enumx, declaration form",
    define: (E, names) => `import { enumx } from "enumx/macro";
      export declare enum ${E} { ${numbered(names, " =")} }
      enumx(${E});`,
    ...MACROS,
  },
  { label: "`as const` and `switch`", define: asConst, ...SWITCH },
  // ts-pattern finds no match on a numeric `enum` exhaustive.
  { label: "`as const` and ts-pattern", define: asConst, ...PATTERNS },
];

export const COMPILER_OPTIONS = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  module: "preserve",
  target: "es2022",
  lib: ["es2022"],
  types: [],
};

/** No two enums share a name, so that TypeScript cannot reuse its work on one for another. */
const namesOf = (E, size) => memberNames(size).map((name) => `${name}Of${E}`);

function partialBranch(style, E, names) {
  const arms = names.slice(0, 3).map((name, i) => [name, i + 1]);
  return `export function rank(x: ${E}): number { ${style.onEnum(E, arms, "-1")} }`;
}

function unionBranch(style, E, size) {
  const tags = each(size, (i) => `tag${i}Of${E}`);
  const arms = tags.map((tag, i) => [tag, `v.field${i}`]);
  return `type Action = ${tags.map((tag, i) => `{ kind: "${tag}"; field${i}: number }`).join(" | ")};
    export function reduce(x: Action): number { ${style.onUnion(arms)} }`;
}

/**
 * Each enum has 5 to 30 members, and a module that branches on it twice: on every member, and on
 * three with a fallback. Every other such module also branches on a union of 4 to 12 variants.
 */
export function typedProject(style) {
  const files = { "tsconfig.json": JSON.stringify({ compilerOptions: COMPILER_OPTIONS }) };
  for (let i = 0; i < ENUMS; i++) {
    const E = `Enum${i}`;
    const names = namesOf(E, 5 + (i % 26));
    const arms = names.map((name) => [name, `"${name} text"`]);
    files[`enum${i}.ts`] = style.define(E, names);
    files[`use${i}.ts`] = `${style.imports}
      import { ${E} } from "./enum${i}";
      export function label(x: ${E}): string { ${style.onEnum(E, arms)} }
      ${partialBranch(style, E, names)}
      ${i % 2 ? "" : unionBranch(style, E, 4 + (i % 9))}`;
  }
  return files;
}

/** A file that defines an enum of 250 members, and reads one of them. */
export function longEnumFile(style) {
  const names = namesOf("Long", 250);
  return `${style.define("Long", names)}\nexport const last: Long = Long.${names.at(-1)};`;
}
