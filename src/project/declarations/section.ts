// The part of the declaration file that augments one module.
import { createHash } from "node:crypto";
import { generatedExportsOf, type EnumInfo, type ModuleInfo } from "../../expand/module-info.js";
import { toJson } from "../json.js";
import { comment, enumDeclaration, memberType, objectType } from "./types.js";

/** Keeps a formatter from making the file stale. */
const AS_IT_IS = "// prettier-ignore\n";

/** `path` leads from the declaration file's folder to the module. */
export function sectionFor(path: string, facts: ModuleInfo): string {
  const specifier = toJson(specifierOf(path));
  const copies = new Map<EnumInfo, string>();
  // Whatever an augmentation declares is exported, so copies of private enums stand outside it.
  const namespace = `private_${createHash("sha256").update(path).digest("hex").slice(0, 12)}`;
  const generated = generatedExportsOf(facts);
  const generatedNames = new Map(
    generated.filter(({ member }) => !member).map((fact) => [fact.owner, fact.name]),
  );

  function holderOf(fact: EnumInfo): string | undefined {
    const name = generatedNames.get(fact) ?? fact.exportedAs[0];
    if (name !== undefined && (fact.declared || !generatedNames.has(fact)))
      return `(typeof import(${specifier}))[${toJson(name)}]`;
    if (!fact.declared) return undefined;
    if (!copies.has(fact)) copies.set(fact, `  ${enumDeclaration(fact, "  ")}\n`);
    return `(typeof ${namespace}.${fact.name})`;
  }

  const lines = generated.map(({ name, owner: fact, member }) => {
    const declaration = member
      ? `const ${name}: ${memberType(fact, { ...member, name }, holderOf(fact))};`
      : fact.declared
        ? enumDeclaration(fact, "  ")
        : `const ${name}: ${objectType(fact, "  ")};`;
    return `${comment((member ?? fact).doc, "  ")}  export ${declaration}\n`;
  });
  const augmentation = `${AS_IT_IS}declare module ${specifier} {\n${lines.join("")}}\n`;
  if (copies.size === 0) return augmentation;
  return `${augmentation}${AS_IT_IS}declare namespace ${namespace} {\n${[...copies.values()].join("")}}\n`;
}

/** With the extension of the compiled file, which every kind of module resolution accepts. */
function specifierOf(path: string): string {
  const compiled = path.replace(/\.([cm]?)tsx?$/, ".$1js");
  return compiled.startsWith("../") ? compiled : `./${compiled}`;
}
