// Emits generated bindings as exports of an ES module or of a CommonJS file.
import type * as t from "@babel/types";
import type { Value } from "../../../model/enum.js";
import { memberPath, quoted } from "../../../model/wording.js";
import { readsOf } from "../../inline/local.js";
import { docComment, literal } from "../../output/code.js";
import type { Output } from "../../output/output.js";
import type { EnumTrace, ExportMembersTrace } from "../../trace.js";
import { emitEnum, type DeclareAs } from "../enum/emit.js";
import type { EvaluatedMember } from "../enum/evaluate.js";
import { declarationIn } from "../../../syntax/nodes.js";
import { runsAfter } from "../../../syntax/statements.js";
import type { Tree } from "../../../syntax/tree.js";
import type { FileContext } from "../context.js";
import type { ExportPlan } from "./bindings.js";

export function emitExports(plan: ExportPlan, file: FileContext): EnumTrace | ExportMembersTrace {
  const { call, definition, members } = plan;
  const definesEnum = call.macro === "exportedEnum";
  const trace = definesEnum && emitEnum(definition, file, enumDeclarationOf(plan, file.output));
  const exports = { members, code: emitBindings(plan, file) };
  if (trace) return { ...trace, exports };
  return { kind: "exportMembers", call, enumName: definition.checked.name, exports, uses: [] };
}

/** Gives the code of the members' bindings. */
function emitBindings(plan: ExportPlan, file: FileContext): string {
  const { call, statement, enumExport } = plan;
  const { tree, output } = file;
  const isLiteral = plan.members.every((member) => !readsEnum(member, plan, file));
  const bindings = bindingsOf(plan, file);
  const assignments =
    output.format === "module" ? [] : plan.members.map(({ name }) => exportOf(name, plan, output));
  const goesFirst = isLiteral && isReadEarly(plan, file);
  if (goesFirst) output.insert(tree.program.body[0] as t.Node, "before", bindings.join("\n"));
  const code = (goesFirst ? assignments : bindings.concat(assignments)).join("\n");
  if (call.macro === "exportMembers") output.replace(statement, "statements", code ? [code] : []);
  else if (code) output.insert(statement, "after", code);
  if (enumExport !== undefined && !enumDeclarationOf(plan, output)?.exported) {
    const isGuarded = output.format !== "module" && mayHaveGetters(plan, tree);
    const guard = isGuarded ? `if (!(${quoted(enumExport)} in ${plan.names.exportsObject})) ` : "";
    output.insert(statement, "after", guard + exportOf(enumExport, plan, output));
  }
  return bindings.concat(assignments).join("\n");
}

/** Another compiler may have made the exports getters, which cannot be assigned. */
function mayHaveGetters({ names }: ExportPlan, tree: Tree): boolean {
  const isHandedOn = (use: t.Node): boolean => {
    const parent = tree.parentOf(use);
    return parent?.type === "CallExpression" && parent.arguments.length > 1;
  };
  return names.exportsObject !== "exports" || !!tree.globals.get("exports")?.some(isHandedOn);
}

/** Whether code may run before the statement is done, and read a binding that is not inlined. */
function isReadEarly({ members, statement }: ExportPlan, file: FileContext): boolean {
  return members.some(({ name }) =>
    readsOf(name, file).some((use) => !runsAfter(file.tree, use, statement)),
  );
}

/** Whether the binding is `E.A` and no literal: its value is unknown, or a checker needs its type. */
function readsEnum(
  { value }: EvaluatedMember,
  { definition }: ExportPlan,
  file: FileContext,
): boolean {
  return value === undefined || !!(file.typeChecked && definition.binding);
}

/** The `const` or `export const` that the enum's own statement must become, if any. */
function enumDeclarationOf(
  { enumExport, statement, definition }: ExportPlan,
  { format }: Output,
): DeclareAs | undefined {
  if (enumExport === undefined) return undefined;
  const exported = format === "module";
  const isBare = statement.type === "ExpressionStatement";
  const becomesExport = exported && !!definition.binding && !hasOtherDeclarators(statement);
  return isBare || becomesExport ? { name: enumExport, exported } : undefined;
}

function bindingsOf(plan: ExportPlan, file: FileContext): string[] {
  const { definition, members } = plan;
  const { output } = file;
  if (members.length === 0) return [];
  const declarator = (member: EvaluatedMember): string => {
    const { name, value } = member;
    if (!readsEnum(member, plan, file)) return `${name} = ${literal(value as Value)}`;
    output.pinned.add(definition.binding);
    return `${name} = ${memberPath(definition.checked.name, name)}`;
  };
  const isModule = output.format === "module";
  const keyword = isModule ? "export const" : "const";
  return members.some(({ doc }) => doc !== undefined)
    ? members.map((member) => `${docComment(member.doc)}${keyword} ${declarator(member)};`)
    : [`${keyword} ${members.map(declarator).join(", ")};`];
}

function exportOf(name: string, { names }: ExportPlan, { format }: Output): string {
  return format === "module" ? `export { ${name} };` : `${names.exportsObject}.${name} = ${name};`;
}

function hasOtherDeclarators(statement: t.Node): boolean {
  const declaration = declarationIn(statement);
  return declaration.type === "VariableDeclaration" && declaration.declarations.length > 1;
}
