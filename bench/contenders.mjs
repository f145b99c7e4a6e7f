// How enumx and each peer define an enum and do each job, as source text. A peer gets its usual
// idiom, even where that coerces or finds inherited keys.
// `shape` is "dense" (the default: 0, 1, 2…), "sparse" or "string".
import scenarios from "../fixtures/scenarios.js";
import { fromRoot } from "./support/project.mjs";

const read = (E, member) => `${E}.${member}`;

const pairs = (names, values, sign) =>
  names.map((name, i) => `${name}${sign} ${JSON.stringify(values?.[i] ?? i)}`).join(", ");

export const enumx = {
  ...scenarios.ENUMX,
  label: "enumx",
  plugin: (bundler, _, options) => fromRoot(`enumx/${bundler}`)(options),
  define: (E, names, values) =>
    values
      ? `export const ${E} = enumx({ ${pairs(names, values, ":")} });`
      : scenarios.ENUMX.define(E, names),
};

export const enumxMacroAlone = {
  ...enumx,
  label: "enumx, Babel macro alone",
  plugin: undefined,
  babel: ["macros", { resolvePath: (source) => fromRoot.resolve(source) }],
};

const asConst = {
  label: "`as const`",
  extension: "ts",
  define: (E, names, values) => `export const ${E} = { ${pairs(names, values, ":")} } as const;`,
  read,
  nameOf: (E, x) => `Object.keys(${E}).find((name) => ${E}[name] === ${x})`,
  tryParse: (E, text) => `(Object.hasOwn(${E}, ${text}) ? ${E}[${text}] : undefined)`,
  isInstance: (E, x) => `Object.values(${E}).includes(${x})`,
  instances: (E) => `Object.values(${E})`,
};

/** A string enum has no reverse keys, so it is searched as a plain object is. */
const unlessString = (job, code) => (E, x, shape) =>
  (shape === "string" ? asConst[job] : code)(E, x);

export const typescript = {
  label: "TypeScript `enum`",
  extension: "ts",
  define: (E, names, values) =>
    `export enum ${E} { ${values ? pairs(names, values, " =") : names.join(", ")} }`,
  read,
  nameOf: unlessString("nameOf", (E, x) => `${E}[${x}]`),
  tryParse: (E, text) => `${E}[${text}]`,
  isInstance: unlessString("isInstance", (E, x) => `${x} in ${E}`),
  instances: unlessString(
    "instances",
    (E) => `Object.values(${E}).filter((value) => typeof value === "number")`,
  ),
};

export const inlineEnum = {
  ...typescript,
  label: "unplugin-inline-enum",
  plugin: async (bundler, root) =>
    (await import(`unplugin-inline-enum/${bundler}`)).default({ scanDir: root }),
};

export const flow = {
  label: "Flow enums",
  extension: "js",
  babel: "transform-flow-enums",
  define: (E, names, values) => `export enum ${E} { ${pairs(names, values, " =")} }`,
  read,
  nameOf: (E, x) => `${E}.getName(${x})`,
  tryParse: typescript.tryParse,
  isInstance: (E, x) => `${E}.isValid(${x})`,
  instances: (E) => `Array.from(${E}.members())`,
  forEach: (E, use) => `for (const value of ${E}.members()) ${use("value")}`,
};

const enumPlus = {
  label: "enum-plus",
  extension: "js",
  header: 'import { Enum } from "enum-plus";',
  define: (E, names, values) => `export const ${E} = Enum({ ${pairs(names, values, ":")} });`,
  read,
  nameOf: (E, x) => `${E}.key(${x})`,
  tryParse: (E, text) => `${E}.named[${text}]?.value`,
  isInstance: (E, x) => `${E}.has(${x})`,
  instances: (E) => `${E}.values`,
};

// Its members are objects. A dense enum's values are their ordinals, and the others' are a field.
const field = (shape = "dense") => (shape === "dense" ? "enumOrdinal" : "value");
const enumifyMember = (E, x, shape = "dense") =>
  shape === "dense"
    ? `${E}.enumValues[${x}]`
    : `${E}.enumValues.find((member) => member.value === ${x})`;

const enumify = {
  label: "enumify",
  extension: "js",
  header: 'import { Enumify } from "enumify";',
  define: (E, names, values) => `export class ${E} extends Enumify {
    ${values ? "constructor(value) { super(); this.value = value; }" : ""}
    ${names.map((name, i) => `static ${name} = new ${E}(${JSON.stringify(values?.[i]) ?? ""});`).join("\n")}
    static _ = this.closeEnum();
  }`,
  read: (E, member) => `${E}.${member}.enumOrdinal`,
  nameOf: (E, x, shape) => `${enumifyMember(E, x, shape)}.enumKey`,
  tryParse: (E, text, shape) => `${E}.enumValueOf(${text})?.${field(shape)}`,
  isInstance: (E, x, shape) => `${enumifyMember(E, x, shape)} !== undefined`,
  instances: (E, _, shape) => `${E}.enumValues.map((member) => member.${field(shape)})`,
  forEach: (E, use, shape) =>
    `for (const member of ${E}.enumValues) ${use(`member.${field(shape)}`)}`,
};

export const peers = [typescript, asConst, inlineEnum, flow, enumPlus, enumify];
