// Works out the bindings of `exportedEnum` and `exportMembers`.
import type * as t from "@babel/types";
import type { Value } from "../../../model/enum.js";
import { memberPath } from "../../../model/wording.js";
import type { Definition, Definitions } from "../enum/definitions.js";
import { fail, placeOf, where, type Diagnostics } from "../../../syntax/diagnostics.js";
import { localValues } from "../../inline/local.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import { importedNameOf } from "../../../syntax/imports.js";
import { pathOf } from "../../../syntax/nodes.js";
import { isTopLevel, runsAfter, statementOf } from "../../../syntax/statements.js";
import type { Tree } from "../../../syntax/tree.js";
import type { FileContext } from "../context.js";
import { ExportNames } from "./free-names.js";

export interface ExportedMember {
  name: string;
  node: t.Node;
  /** Absent if only run time knows it. */
  value?: Value;
  /** Whether a value that only run time knows is automatic. */
  counted?: boolean;
  doc?: string;
}

export interface ExportPlan {
  call: MacroCall;
  definition: Definition;
  statement: t.Node;
  members: ExportedMember[];
  /** The name under which the enum itself is to be exported, if the source does not do that. */
  enumExport?: string;
  /** Where a CommonJS file has its exports. */
  exportsObject: string;
}

const IF_COMPILED = "If another compiler has rewritten this file, run enumx before it.";

export class ExportPlanner {
  private readonly tree: Tree;
  private readonly definitions: Definitions;
  private readonly diagnostics: Diagnostics;
  private readonly names: ExportNames;

  constructor({ tree, output, definitions, diagnostics }: FileContext) {
    this.tree = tree;
    this.definitions = definitions;
    this.diagnostics = diagnostics;
    this.names = new ExportNames(tree, output.format, definitions.evaluator.usedGlobals);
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
    this.names.requireExportsKept(call.macro, statement);
    const { unsettled, specification, evaluated, checked, binding } = definition;
    if (unsettled && specification.entries.some(({ isGap }) => isGap)) {
      fail(
        call.node,
        `${call.macro} must know each name to export it, but ${unsettled.message} ${IF_COMPILED}`,
      );
    }
    const { exportsObject } = this.names;
    const plan: ExportPlan = { call, definition, statement, members: [], exportsObject };
    if (call.macro === "exportedEnum") {
      const name = (plan.enumExport = this.enumExportOf(definition, standsAlone));
      if (name !== undefined) definition.exported.push({ ...placeOf(call.node), name });
    }
    if (unsettled && !binding && !(standsAlone && plan.enumExport)) {
      fail(
        call.node,
        `Its members are read from the enum at run time, so that needs a name. Write const name = ${call.macro}(…).`,
      );
    }
    const members = unsettled
      ? evaluated.map((it) => ({ ...it, value: undefined }))
      : checked.members;
    for (const member of members) this.addMember(plan, member);
    return plan;
  }

  /** Adds what the file has added to a block enum by the time of the call. */
  includeAdditions(plan: ExportPlan): void {
    const valueAt = localValues(this.tree, plan.definition);
    for (const { statement, entries } of plan.definition.additions) {
      if (!runsAfter(this.tree, plan.statement, statement)) continue;
      for (const { name, node, doc, isGap } of entries) {
        if (isGap) {
          const message = `${plan.call.macro} must know each name to export it, but only run time knows this. Move the addition below it.`;
          this.diagnostics.add(node, message);
          continue;
        }
        this.addMember(plan, { name, node, doc, value: valueAt(name, plan.call.node) });
      }
    }
  }

  private targetOf(call: MacroCall): Definition {
    const [argument] = call.args;
    const definition = this.definitions.anyNamedBy(argument);
    const { root, keys } = pathOf(argument);
    const name = keys.reduce(memberPath, root.type === "Identifier" ? root.name : "E");
    if (!definition) {
      const why = importedNameOf(this.tree, argument)
        ? "is imported, and a macro reads one file only"
        : "is no const that a macro defines in this file";
      fail(
        argument,
        `${name} ${why}. Name the members yourself: export const { A, B } = ${name}; ${IF_COMPILED}`,
      );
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
      const own = this.names.written.list.find((written) => written.name === name)?.value;
      if (own && (own === id || this.tree.bindingOf(own)?.id === id)) return undefined;
      this.names.requireNotExported(name, name, call.node);
      return name;
    }
    if (this.names.written.list.some(({ value }) => value === call.node)) return undefined;
    if (!standsAlone || !specification.options.name) {
      fail(
        call.node,
        "exportedEnum needs a name to export. Write export const name = exportedEnum(…).",
      );
    }
    this.names.claim(name, name, specification.options.name.node);
    return name;
  }

  private addMember(plan: ExportPlan, member: ExportedMember): void {
    this.diagnostics.attempt(() => {
      this.names.claim(
        member.name,
        memberPath(plan.definition.checked.name, member.name),
        member.node,
      );
      this.definitions.generated.set(member.name, member.value);
      plan.members.push(member);
      const { name, node, value, doc } = member;
      plan.definition.exported.push({ ...placeOf(node), name, member: { value, doc } });
    });
  }
}
