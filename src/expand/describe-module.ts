// Turns a plan into the `ModuleInfo` that the command and the linker work with.
import type * as t from "@babel/types";
import type { EnumInfo, MemberInfo, ModuleInfo } from "./module-info.js";
import { placeOf } from "../syntax/diagnostics.js";
import { describeChanges } from "./macros/blocks/describe.js";
import type { FileContext } from "./macros/context.js";
import type { Plan } from "./plan.js";
import type { Definition } from "./macros/enum/definitions.js";
import { isFunction, keyOf, stringOf } from "../syntax/nodes.js";
import { isTopLevel, statementOf } from "../syntax/statements.js";
import type { Tree } from "../syntax/tree.js";
import { writtenExports, type ExportEntry } from "../syntax/module-entries.js";

/** An export with its value's binding, or else its value. Every enum is compared with every export. */
interface BoundExport {
  entry: ExportEntry;
  target: unknown;
}

export function emptyModuleInfo(): ModuleInfo {
  const noCalls = { enums: [], additions: [], runtimeChanges: [], matches: [] };
  return { format: "module", ...noCalls, diagnostics: [] };
}

export function describeModule({
  file,
  additions,
  importedMatches,
  diagnostics,
}: Plan): ModuleInfo {
  const written = writtenExports(file.tree).list.map((entry) => ({
    entry,
    target: entry.value && (file.tree.bindingOf(entry.value) ?? entry.value),
  }));
  const enums = file.definitions.all().map((definition) => describeEnum(definition, written, file));
  const changes = describeChanges(additions, file.definitions);
  return { format: file.output.format, enums, ...changes, matches: importedMatches, diagnostics };
}

function describeEnum(definition: Definition, exports: BoundExport[], file: FileContext): EnumInfo {
  const { tree } = file;
  const { call, declaration, binding, specification, checked, unsettled } = definition;
  const { entries, options, mayHaveOptions } = specification;
  const generated = definition.exported.find(({ member }) => !member)?.name;
  const own = exports.filter(
    ({ target }) =>
      target === call.node || (binding && (target === binding || target === binding.id)),
  );
  const exportNames = (commonJs: boolean): string[] => [
    ...own.filter(({ entry }) => !!entry.commonJs === commonJs).map(({ entry }) => entry.name),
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
    unsettled,
    base: !unsettled ? checked.base : mayHaveOptions ? undefined : options.base?.value,
    declared: specification.declared,
    typeName: options.typeName?.value,
    nameOption: options.name?.value,
    doc: specification.doc,
    members: unsettled ? unsettledMembers(definition) : settledMembers(definition),
    complete: !entries.some(({ isGap }) => isGap),
    binding: binding?.id.name,
    container: containerOf(call.node, tree),
    topLevel: isTopLevel(tree, statementOf(tree, call.node)),
    exportedAs: exportNames(false),
    commonJsExports: exportNames(true),
    generatedExports: definition.exported,
  };
}

function settledMembers({ specification, checked }: Definition): MemberInfo[] {
  return checked.members.map(({ name, value, node, doc }, index) => {
    const computed = isComputed(specification.entries[index]?.expression) || undefined;
    return { name, value, computed, doc, ...placeOf(node) };
  });
}

function unsettledMembers({ specification, evaluated, checked }: Definition): MemberInfo[] {
  const { entries } = specification;
  const lastGap = entries.findLastIndex(({ isGap }) => isGap);
  // A spread may give an earlier name a new value.
  const overridable = new Set(entries.slice(0, lastGap + 1).map(({ name }) => name));
  const values = new Map(checked.members.map(({ name, value }) => [name, value]));
  return evaluated.map(({ name, node, doc }) => {
    const value = overridable.has(name) ? undefined : values.get(name);
    return { name, value, doc, ...placeOf(node) };
  });
}

function isVariable({ binding, call }: Definition, tree: Tree): boolean {
  return !binding && tree.contextOf(call.node).parent.type === "VariableDeclarator";
}

function isComputed(expression: t.Node | undefined): boolean {
  if (!expression || stringOf(expression) !== undefined) return false;
  const isNegated = expression.type === "UnaryExpression" && expression.operator === "-";
  return !/^(Numeric|BigInt)Literal$/.test((isNegated ? expression.argument : expression).type);
}

/** The names of the functions, classes and namespaces around `node`, outermost first. */
export function containerOf(node: t.Node, tree: Tree): string[] {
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
