// Emits generated bindings as exports of an ES module or of a CommonJS file.
import type * as t from "@babel/types";
import { memberPath } from "../../../model/wording.js";
import { docComment, literal } from "../../output/code.js";
import type { Output } from "../../output/output.js";
import type { DeclareAs } from "../../steps/emit.js";
import { declarationIn } from "../../syntax/nodes.js";
import type { ExportedMember, ExportPlan } from "./bindings.js";

/** Gives the code of the members' bindings. */
export function emitExports(plan: ExportPlan, output: Output): string {
  const { call, statement, enumExport } = plan;
  const code = bindingsOf(plan, output).join("\n");
  if (call.macro === "exportMembers") {
    output.replace(statement, "statements", code ? [code] : []);
    return code;
  }
  // Later declarators of the same statement may use the members.
  output.insert(statement, hasOtherDeclarators(statement) ? "before" : "after", code);
  if (enumExport !== undefined && !enumDeclarationOf(plan, output)?.exported) {
    output.insert(statement, "after", exportOf(enumExport, output));
  }
  return code;
}

/** The `const` or `export const` that the enum's own statement must become, if any. */
export function enumDeclarationOf(
  { enumExport, statement, definition }: ExportPlan,
  { format }: Output,
): DeclareAs | undefined {
  if (enumExport === undefined) return undefined;
  const exported = format === "module";
  const isBare = statement.type === "ExpressionStatement";
  const becomesExport = exported && !!definition.binding && !hasOtherDeclarators(statement);
  return isBare || becomesExport ? { name: enumExport, exported } : undefined;
}

function bindingsOf({ definition, members }: ExportPlan, output: Output): string[] {
  if (members.length === 0) return [];
  const declarator = ({ name, value }: ExportedMember): string => {
    if (value !== undefined) return `${name} = ${literal(value)}`;
    output.pinned.add(definition.binding);
    return `${name} = ${memberPath(definition.checked.name, name)}`;
  };
  const isModule = output.format === "module";
  const keyword = isModule ? "export const" : "const";
  const declarations = members.some(({ doc }) => doc !== undefined)
    ? members.map((member) => `${docComment(member.doc)}${keyword} ${declarator(member)};`)
    : [`${keyword} ${members.map(declarator).join(", ")};`];
  return isModule
    ? declarations
    : declarations.concat(members.map(({ name }) => exportOf(name, output)));
}

function exportOf(name: string, { format }: Output): string {
  return format === "module" ? `export { ${name} };` : `exports.${name} = ${name};`;
}

function hasOtherDeclarators(statement: t.Node): boolean {
  const declaration = declarationIn(statement);
  return declaration.type === "VariableDeclaration" && declaration.declarations.length > 1;
}
