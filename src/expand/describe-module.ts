// From a plan to the facts that the command and the cross-file pass work with.
import type * as t from "@babel/types";
import type { EnumInfo, ModuleInfo, UnsettledEnumInfo } from "./module-info.js";
import { placeOf, type Diagnostic } from "../syntax/diagnostics.js";
import type { File } from "./macros/macro.js";
import type { Plan } from "./plan.js";
import type { Definition } from "./macros/enum/definitions.js";
import { isFunction, keyOf, stringOf } from "../syntax/nodes.js";
import { isTopLevel, statementOf } from "../syntax/statements.js";
import type { Tree } from "../syntax/tree.js";
import { writtenExports, type ExportEntry } from "../syntax/module-entries.js";

export function emptyModuleInfo(): ModuleInfo {
  const noCalls = { enums: [], unsettled: [], additions: [], runtimeChanges: [], matches: [] };
  return { format: "module", ...noCalls, generatedExports: [], diagnostics: [] };
}

export function describeModule({ file, works, diagnostics }: Plan): ModuleInfo {
  const written = writtenExports(file.tree).list;
  const facts = { ...emptyModuleInfo(), format: file.output.format, diagnostics };
  for (const definition of file.definitions.all()) {
    const fact = enumFact(definition, written, file);
    if (definition.unsettled) facts.unsettled.push(unsettledFact(definition, fact));
    else facts.enums.push(fact);
  }
  for (const work of works) Object.assign(facts, work.describe?.());
  return facts;
}

function enumFact(definition: Definition, exports: ExportEntry[], file: File): EnumInfo {
  const { tree } = file;
  const { call, declaration, binding, specification, checked } = definition;
  const generated = definition.exported.find(({ member }) => !member)?.name;
  const isThis = (value: t.Node): boolean =>
    value === call.node ||
    (!!binding && (value === binding.id || tree.bindingOf(value) === binding));
  const exportNames = (commonJs: boolean): string[] => [
    ...exports
      .filter(
        (written) => !!written.commonJs === commonJs && written.value && isThis(written.value),
      )
      .map(({ name }) => name),
    // A `let` could be reassigned, so only a const counts as an export of this enum.
    ...(generated !== undefined &&
    commonJs === (file.output.format === "commonjs") &&
    !isVariable(definition, tree)
      ? [generated]
      : []),
  ];
  return {
    ...placeOf(declaration ?? call.node),
    ...checked,
    declared: specification.declared,
    typeName: specification.options.typeName?.value,
    nameOption: specification.options.name?.value,
    doc: specification.doc,
    members: checked.members.map(({ name, value, node, doc }, index) => ({
      computed: isComputed(specification.entries[index]?.expression) || undefined,
      name,
      value,
      doc,
      ...placeOf(node),
    })),
    binding: binding?.id.name,
    container: containerOf(call.node, tree),
    topLevel: isTopLevel(tree, statementOf(tree, call.node)),
    exportedAs: exportNames(false),
    commonJsExports: exportNames(true),
  };
}

function unsettledFact(definition: Definition, fact: EnumInfo): UnsettledEnumInfo {
  const { specification, evaluated, checked, unsettled, exported } = definition;
  const { entries, options, mayHaveOptions } = specification;
  const lastGap = entries.findLastIndex(({ isGap }) => isGap);
  // A spread may give an earlier name a new value.
  const overridable = new Set(entries.slice(0, lastGap + 1).map(({ name }) => name));
  const values = new Map(checked.members.map(({ name, value }) => [name, value]));
  return {
    ...fact,
    reason: unsettled as Diagnostic,
    base: mayHaveOptions ? undefined : options.base?.value,
    members: evaluated.map(({ name, node, doc }) => {
      const value = overridable.has(name) ? undefined : values.get(name);
      return { name, value, doc, ...placeOf(node) };
    }),
    complete: lastGap < 0,
    generatedExports: exported,
  };
}

function isVariable({ binding, call }: Definition, tree: Tree): boolean {
  return !binding && tree.contextOf(call.node).parent.type === "VariableDeclarator";
}

function isComputed(expression: t.Node | undefined): boolean {
  if (!expression || stringOf(expression) !== undefined) return false;
  const isNegated = expression.type === "UnaryExpression" && expression.operator === "-";
  return !/^(Numeric|BigInt)Literal$/.test((isNegated ? expression.argument : expression).type);
}

function containerOf(node: t.Node, tree: Tree): string[] {
  const isContainer = (ancestor: t.Node): boolean =>
    isFunction(ancestor) ||
    /^(Class(Declaration|Expression)|TSModuleDeclaration)$/.test(ancestor.type);
  const nameOf = (named: t.Node): string | undefined =>
    "id" in named && named.id?.type === "Identifier" ? named.id.name : keyOf(named);
  return [...tree.ancestry(node)]
    .filter(isContainer)
    .map(
      (container) => nameOf(container) ?? nameOf(tree.contextOf(container).parent) ?? "(anonymous)",
    )
    .reverse();
}
