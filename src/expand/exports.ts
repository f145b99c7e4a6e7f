// The bindings of `exportedEnum` and `exportMembers`.
import type * as t from "@babel/types";
import type { Value } from "../model/enum.js";
import type { Addition } from "./blocks/additions.js";
import type { Definition, Definitions } from "./definitions.js";
import { fail, where, type Faults } from "./fault.js";
import { localValues } from "./inline-local.js";
import type { MacroCall } from "./macro-calls.js";
import { docComment, isBindingName, literal, memberPath } from "./output/code.js";
import type { Output } from "./output/output.js";
import { writtenExports, type WrittenExports } from "./syntax/exports.js";
import { importedNameOf } from "./syntax/imports.js";
import { declarationIn, pathOf } from "./syntax/nodes.js";
import { isTopLevel, runsAfter, statementOf } from "./syntax/statements.js";
import type { Tree } from "./syntax/tree.js";
import { isWritten } from "./syntax/uses.js";

/** Valid names that `exports` cannot take, or that a CommonJS file needs for itself. */
const UNEXPORTABLE = ["__proto__", "__esModule"];
const COMMONJS_NAMES = ["exports", "module", "require", "__filename", "__dirname"];

export interface ExportedMember {
  name: string;
  node: t.Node;
  /** Absent for a member of a block enum that only run time can number. */
  value?: Value;
  doc?: string;
}

export interface ExportPlan {
  call: MacroCall;
  definition: Definition;
  statement: t.Node;
  members: ExportedMember[];
  /** The name under which the enum itself is to be exported, if the source does not do that. */
  enumExport?: string;
}

export class Exports {
  readonly written: WrittenExports;
  private readonly writtenByName: Map<string, t.Node>;
  private readonly generated = new Map<string, t.Node>();

  constructor(
    private readonly tree: Tree,
    private readonly output: Output,
    private readonly definitions: Definitions,
    private readonly faults: Faults,
  ) {
    this.written = writtenExports(tree);
    const isCommonJs = output.format === "commonjs";
    const relevant = this.written.list.filter(({ commonJs }) => commonJs === isCommonJs);
    this.writtenByName = new Map(relevant.map(({ name, node }) => [name, node]));
  }

  /** Plans the export of a definition's own members, which later values can then use. */
  plan(call: MacroCall): ExportPlan | undefined {
    const { tree } = this;
    const statement = statementOf(tree, call.node);
    const standsAlone = tree.contextOf(call.node).parent.type === "ExpressionStatement";
    if (
      !statement ||
      !isTopLevel(tree, statement) ||
      (call.macro === "exportMembers" && !standsAlone)
    ) {
      fail(
        call.node,
        `${call.macro} makes exports, so it must be a statement at the top level of the module. Move it there${call.macro === "exportedEnum" ? ", or use enumx" : ""}.`,
      );
    }
    const definition =
      call.macro === "exportedEnum" ? this.definitions.of(call) : this.targetOf(call);
    if (!definition) return undefined;
    this.requireExportsKept(call);
    const plan: ExportPlan = { call, definition, statement, members: [] };
    if (call.macro === "exportedEnum") plan.enumExport = this.enumExportOf(definition, standsAlone);
    for (const member of definition.checked.members) this.addMember(plan, member);
    return plan;
  }

  /** Adds what the file has added to a block enum by the time of the call. */
  includeAdditions(plan: ExportPlan, additions: Addition[]): void {
    const valueAt = localValues(this.tree, plan.definition);
    for (const { target, statement, entries } of additions) {
      if (target !== plan.definition || !statement) continue;
      if (!runsAfter(this.tree, plan.statement, statement)) continue;
      for (const { name, node, doc } of entries) {
        this.addMember(plan, { name, node, doc, value: valueAt(name, plan.call.node) });
      }
    }
  }

  emit(plan: ExportPlan): string {
    const { output } = this;
    const { call, definition, statement, members, enumExport } = plan;
    const holder = definition.binding;
    if (members.some(({ value }) => value === undefined)) output.pinned.add(holder);
    const declarator = ({ name, value }: ExportedMember): string =>
      `${name} = ${value === undefined ? memberPath(holder?.id.name ?? "", name) : literal(value)}`;

    const keyword = output.format === "module" ? "export const" : "const";
    const lines = members.some(({ doc }) => doc !== undefined)
      ? members.map((member) => `${docComment(member.doc)}${keyword} ${declarator(member)};`)
      : members.length > 0
        ? [`${keyword} ${members.map(declarator).join(", ")};`]
        : [];
    const expose = (name: string): string =>
      output.format === "module" ? `export { ${name} };` : `exports.${name} = ${name};`;
    if (output.format === "commonjs") for (const { name } of members) lines.push(expose(name));

    const code = lines.join("\n");
    if (call.macro === "exportMembers") {
      output.replace(statement, "statements", code ? [code] : []);
      return code;
    }
    // Later declarators of the same statement may use the members.
    output.insert(statement, sharesStatement(statement) ? "before" : "after", code);
    if (enumExport !== undefined && !this.declarationOf(plan)?.exported) {
      output.insert(statement, "after", expose(enumExport));
    }
    return code;
  }

  /** How the enum's own statement must change, if it must. */
  declarationOf({
    enumExport,
    statement,
    definition,
  }: ExportPlan): { name: string; exported: boolean } | undefined {
    if (enumExport === undefined) return undefined;
    const exported = this.output.format === "module";
    const isBare = statement.type === "ExpressionStatement";
    const becomesExport = exported && !!definition.binding && !sharesStatement(statement);
    return isBare || becomesExport ? { name: enumExport, exported } : undefined;
  }

  private targetOf(call: MacroCall): Definition {
    const [argument] = call.args;
    const definition = this.definitions.namedBy(argument);
    const { root, keys } = pathOf(argument);
    const name = keys.reduce(memberPath, root.type === "Identifier" ? root.name : "E");
    if (!definition) {
      const why = importedNameOf(this.tree, argument)
        ? "is imported, and a macro reads one file only"
        : "is no const that a macro defines in this file";
      fail(argument, `${name} ${why}. Name the members yourself: export const { A, B } = ${name};`);
    }
    const defined = definition.declaration ?? definition.call.node;
    if (this.tree.orderOf(defined) > this.tree.orderOf(call.node)) {
      fail(
        argument,
        `${name} is defined later, at ${where(defined)}. Move exportMembers below it.`,
      );
    }
    return definition;
  }

  private enumExportOf(definition: Definition, standsAlone: boolean): string | undefined {
    const { call, declaration, specification } = definition;
    const { name } = specification;
    const { parent } = this.tree.contextOf(call.node);
    const isBound = parent.type === "VariableDeclarator" && parent.id.type === "Identifier";
    if (declaration || isBound) {
      const id = declaration?.id ?? (parent as t.VariableDeclarator).id;
      const own = this.written.list.find((written) => written.name === name)?.value;
      if (own && (own === id || this.tree.bindingOf(own)?.id === id)) return undefined;
      this.requireNotExported(name, name, call.node);
      return name;
    }
    if (this.written.list.some(({ value }) => value === call.node)) return undefined;
    if (!standsAlone || !specification.options.name) {
      fail(
        call.node,
        "exportedEnum needs a name to export. Write export const name = exportedEnum(…).",
      );
    }
    this.claim(name, name, specification.options.name.node);
    return name;
  }

  private addMember(plan: ExportPlan, member: ExportedMember): void {
    this.faults.attempt(() => {
      this.claim(member.name, memberPath(plan.definition.checked.name, member.name), member.node);
      this.definitions.generated.set(member.name, member.value);
      plan.members.push(member);
    });
  }

  /** Takes `name` for a new top-level binding and export. */
  private claim(name: string, what: string, node: t.Node): void {
    const { tree } = this;
    const isCommonJs = this.output.format === "commonjs";
    if (
      !isBindingName(name) ||
      UNEXPORTABLE.includes(name) ||
      (isCommonJs && COMMONJS_NAMES.includes(name))
    ) {
      fail(
        node,
        `${what} cannot be exported: ${JSON.stringify(name)} is no valid binding. Rename it.`,
      );
    }
    const other =
      tree.scope.bindings.get(name)?.id ??
      tree.scope.maybeBinding(name) ??
      this.generated.get(name);
    if (other) {
      fail(
        node,
        `${what} cannot be exported: ${name} is already bound at ${where(other)}. Rename one.`,
      );
    }
    if (this.definitions.evaluator.usedGlobals.has(name)) {
      fail(node, `${what} cannot be exported: an enum's value uses the global ${name}. Rename it.`);
    }
    this.requireNotExported(name, what, node);
    const write = tree.globals.get(name)?.find((use) => isWritten(tree, use));
    if (write)
      fail(write, `${what} cannot be written: members are constants. Use another variable.`);
    this.generated.set(name, node);
    tree.names.add(name);
  }

  private requireNotExported(name: string, what: string, node: t.Node): void {
    const other = this.writtenByName.get(name);
    if (other) fail(node, `${what} is already exported at ${where(other)}. Rename or remove one.`);
  }

  private requireExportsKept({ macro }: MacroCall): void {
    const { replacement } = this.written;
    const isCommonJs = this.output.format === "commonjs";
    if (replacement && (isCommonJs || replacement.type === "TSExportAssignment")) {
      fail(
        replacement,
        `This replaces the exports object, so the exports of ${macro} would be lost. Add to it instead, as in exports.name = value.`,
      );
    }
    const shadow = isCommonJs && this.tree.scope.bindings.get("exports");
    if (shadow) fail(shadow.id, `This hides the exports object that ${macro} needs. Rename it.`);
  }
}

function sharesStatement(statement: t.Node): boolean {
  const declaration = declarationIn(statement);
  return declaration.type === "VariableDeclaration" && declaration.declarations.length > 1;
}
