// The part of the declaration file that augments one module. Where TypeScript cannot name an enum
// from outside its file, its type is spelled out as src/runtime/types would infer it.
import { createHash } from "node:crypto";
import {
  generatedExportsOf,
  type EnumInfo,
  type ModuleInfo,
  type GeneratedExportInfo,
} from "../../expand/module-info.js";
import { toJson, printable } from "../encode.js";
import { docComment } from "../../expand/output/code.js";
import { holdsBigints } from "../../model/base.js";
import type { Value } from "../../model/enum.js";
import { remember } from "../../modules/collections.js";

/** Keeps a formatter from making the file stale. */
const PRETTIER_IGNORE = "// prettier-ignore\n";

/** The types of enumx give literal values to only this many members of a list. */
const EXACT_MEMBERS = 900;
const brandsByEnum = new WeakMap<EnumInfo, Map<string, string | undefined>>();

/** `path` leads from the declaration file's folder to the module. */
export function sectionFor(path: string, module: ModuleInfo): string {
  const specifier = toJson(specifierOf(path));
  const copies = new Map<EnumInfo, string>();
  // Whatever an augmentation declares is exported, so copies of private enums stand outside it.
  const namespace = `private_${createHash("sha256").update(path).digest("hex").slice(0, 12)}`;
  const generated = generatedExportsOf(module);
  const generatedNames = new Map(
    generated.filter(({ member }) => !member).map(({ owner, name }) => [owner, name]),
  );

  function enumTypeOf(info: EnumInfo): string | undefined {
    const name = generatedNames.get(info) ?? info.exportedAs[0];
    if (name !== undefined && (info.declared || !generatedNames.has(info)))
      return `(typeof import(${specifier}))[${toJson(name)}]`;
    if (!info.declared) return undefined;
    if (!copies.has(info)) copies.set(info, `  ${enumDeclaration(info, "  ")}\n`);
    return `(typeof ${namespace}.${info.name})`;
  }

  const lines = generated.map(({ name, owner: info, member }) => {
    const declaration = member
      ? `const ${name}: ${memberType(info, { ...member, name }, enumTypeOf(info))};`
      : info.declared
        ? enumDeclaration(info, "  ")
        : `const ${name}: ${objectType(info, "  ")};`;
    return `${comment((member ?? info).doc, "  ")}  export ${declaration}\n`;
  });
  const augmentation = `${PRETTIER_IGNORE}declare module ${specifier} {\n${lines.join("")}}\n`;
  if (copies.size === 0) return augmentation;
  return `${augmentation}${PRETTIER_IGNORE}declare namespace ${namespace} {\n${[...copies.values()].join("")}}\n`;
}

/** With the extension of the compiled file, which every kind of module resolution accepts. */
function specifierOf(path: string): string {
  const compiled = path.replace(/\.([cm]?)tsx?$/, ".$1js");
  return compiled.startsWith("../") ? compiled : `./${compiled}`;
}

type ExportedMember = NonNullable<GeneratedExportInfo["member"]> & { name: string };

function comment(doc: string | undefined, indent: string): string {
  return printable(docComment(doc, indent), "\n\t");
}

/** `enumType` is the type of the enum object, if that can be named. */
function memberType(info: EnumInfo, member: ExportedMember, enumType: string | undefined): string {
  const { name } = member;
  const value =
    member.value ?? (info.unsettled && info.members.find((one) => one.name === name)?.value);
  if (info.kind === "block") {
    if (enumType === undefined) return blockMemberType(info);
    if (!info.declared) return `import("enumx").Instance<${enumType}>`;
    // TypeScript does not know the members that are added to a declared enum.
    if (!brandsOf(info).has(name)) return blockMemberType(info);
  }
  // Where TypeScript counts by other rules than `brandsOf`, only `enumType` is right.
  const isPlain =
    !info.declared &&
    !info.unsettled &&
    info.kind !== "flags" &&
    brandsOf(info).get(name) === undefined;
  if (enumType === undefined || isPlain) return inferredType(info, name, value);
  const own = `${enumType}[${toJson(name)}]`;
  // TypeScript does not know a computed value, but the build does.
  return info.declared || !hasLiteral(value) ? own : `${literalType(value)} & ${own}`;
}

/** The type of an enum object that is made by a call. */
function objectType(info: EnumInfo, indent: string): string {
  const lines = info.members.map(({ name, value, doc }) => {
    const type = inferredType(info, name, value);
    return `${comment(doc, `${indent}  `)}${indent}  readonly ${toJson(name)}: ${type};\n`;
  });
  const holding = (members: string): string =>
    info.open ? `import("enumx").AnyEnum<${members}, "open">` : members;
  const members = `{\n${lines.join("")}${indent}}`;
  if (info.typeName === undefined) return holding(members);

  const plain = holding(members);
  const result = info.open ? primitiveOf(info) : `import("enumx").Instance<${plain}>`;
  const handle = `{ (value: number | bigint | string): ${result}; readonly "~enum": ${plain} }`;
  return holding(`${members} & { readonly ${toJson(info.typeName)}: ${handle} }`);
}

/** TypeScript takes two enums with one name and the same members for the same type. */
function enumDeclaration({ name, members }: EnumInfo, indent: string): string {
  const lines = members.map(({ name, value, doc }) => {
    const line = `${comment(doc, `${indent}  `)}${indent}  ${toJson(name)}`;
    // In an ambient enum, a member without a value is a computed one.
    if (value === undefined) return `${line},\n`;
    const written = hasLiteral(value) ? literalType(value) : `${Math.sign(value)} / 0`;
    return `${line} = ${written},\n`;
  });
  return `enum ${name} {\n${lines.join("")}${indent}}`;
}

function inferredType(info: EnumInfo, name: string, value: Value | undefined): string {
  const exact = hasLiteral(value) ? literalType(value) : primitiveOf(info);
  const brand = brandsOf(info).get(name);
  return brand === undefined ? exact : `${exact} & { readonly "~member": ${toJson(brand)} }`;
}

/** For each member whose value TypeScript may not infer (an opaque one), the name in its brand. */
function brandsOf(info: EnumInfo): Map<string, string | undefined> {
  return remember(brandsByEnum, info, () => {
    const brands = new Map<string, string | undefined>();
    const firstNames = new Map<Value, string>();
    let next: Value | undefined;
    for (const [index, { name, value, computed }] of info.members.entries()) {
      if (value === undefined) {
        brands.set(name, name);
        continue;
      }
      const isOpaque = computed || value === next || index >= EXACT_MEMBERS || !hasLiteral(value);
      const first = remember(firstNames, value, () => name);
      brands.set(name, isOpaque ? (brands.get(first) ?? name) : undefined);
      // Counting on from an opaque value, or from a fraction, gives another opaque one.
      const spreads = isOpaque || !Number.isInteger(Number(value));
      next = spreads && typeof value !== "string" ? successorOf(value) : undefined;
    }
    return brands;
  });
}

function successorOf(value: number | bigint): Value {
  return typeof value === "bigint" ? value + 1n : value + 1;
}

function blockMemberType(info: EnumInfo): string {
  const brand = info.declared ? "" : (info.nameOption ?? "");
  return `${primitiveOf(info)} & { readonly "~block": ${toJson(brand)} }`;
}

function primitiveOf({ base, kind, members }: EnumInfo): string {
  if (base === undefined) {
    // All members are of one type, so any known value tells it.
    const settled = members.find(({ value }) => value !== undefined);
    if (settled) return typeof settled.value;
    return kind === "scoped" || kind === "exported" ? "(number | string)" : "number";
  }
  return base === "String" ? "string" : holdsBigints(base) ? "bigint" : "number";
}

function hasLiteral(value: Value | undefined): value is Value {
  return value !== undefined && value !== Infinity && value !== -Infinity;
}

function literalType(value: Value): string {
  return typeof value === "bigint" ? `${value}n` : toJson(value);
}
