// The part of the declaration file that augments one module.
import { createHash } from "node:crypto";
import { generatedExportsOf, type EnumInfo, type ModuleInfo } from "../../expand/module-info.js";
import { toJson } from "../encode.js";
import { comment, enumDeclaration, memberType, objectType } from "./types.js";

/** Keeps a formatter from making the file stale. */
const PRETTIER_IGNORE = "// prettier-ignore\n";

/** `path` leads from the declaration file's folder to the module. */
export function sectionFor(path: string, info: ModuleInfo): string {
  const specifier = toJson(specifierOf(path));
  const copies = new Map<EnumInfo, string>();
  // Whatever an augmentation declares is exported, so copies of private enums stand outside it.
  const namespace = `private_${createHash("sha256").update(path).digest("hex").slice(0, 12)}`;
  const generated = generatedExportsOf(info);
  const generatedNames = new Map(
    generated.filter(({ member }) => !member).map((info) => [info.owner, info.name]),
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
