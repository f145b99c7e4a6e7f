// Turns a plan into the `ModuleInfo` that the command and the linker work with.
import type * as t from "@babel/types";
import { ifKnown, placeOf } from "../syntax/diagnostics.js";
import { importedNameOf, libraryFunctionOf } from "../syntax/imports.js";
import { writtenExports, type ExportEntry } from "../syntax/module-entries.js";
import { isFunction, keyOf, stringOf } from "../syntax/nodes.js";
import { CHANGING_FUNCTIONS } from "../syntax/source-text.js";
import { isTopLevel, statementOf } from "../syntax/statements.js";
import type { Tree } from "../syntax/tree.js";
import { nameOfTarget, type AddCall } from "./macros/blocks/additions.js";
import type { FileContext } from "./macros/context.js";
import type { Definition } from "./macros/enum/definitions.js";
import type { AdditionInfo, EnumInfo, MemberInfo, ModuleInfo } from "./module-info.js";
import type { Plan } from "./plan.js";

/** Every enum is compared with every export, so each export's binding is looked up only once. */
interface BoundExport {
  entry: ExportEntry;
  /** The binding of what is exported, or else its syntax. */
  target: unknown;
}

export function emptyModuleInfo(): ModuleInfo {
  const noCalls = { enums: [], additions: [], runtimeChanges: [], matches: [] };
  return { format: "module", ...noCalls, diagnostics: [] };
}

export function describeModule({ file, traces, importedMatches, diagnostics }: Plan): ModuleInfo {
  const written = writtenExports(file.tree).list.map((entry) => ({
    entry,
    target: entry.value && (file.tree.bindingOf(entry.value) ?? entry.value),
  }));
  const defined = file.definitions.all();
  const enums = defined.map((definition) => describeEnum(definition, written, file));
  const additions = traces.flatMap((trace) => (trace.kind === "addition" ? trace.addition : []));
  const changes = describeChanges(additions, defined, file);
  return { format: file.output.format, enums, ...changes, matches: importedMatches, diagnostics };
}

/** What the file does to block enums. `defined` are its own enums. */
function describeChanges(
  calls: AddCall[],
  defined: Definition[],
  { tree, definitions }: FileContext,
): Pick<ModuleInfo, "additions" | "runtimeChanges"> {
  const indexes = new Map<unknown, number>(defined.map((definition, index) => [definition, index]));

  function describeTarget(node: t.Node): AdditionInfo["target"] {
    const local = indexes.get(ifKnown(() => definitions.namedBy(node)));
    return { text: nameOfTarget(node), local, imported: importedNameOf(tree, node) };
  }

  function describeBlock(node: t.Node): AdditionInfo["block"] {
    const result = ifKnown(() => definitions.evaluator.evaluate(node));
    const value = typeof result === "number" || typeof result === "bigint" ? result : undefined;
    return { ...placeOf(node), value, imported: importedNameOf(tree, node) };
  }

  function describeAddition({ call, target, block, entries, statement }: AddCall): AdditionInfo {
    return {
      ...placeOf(call.node),
      macro: block ? "addInBlock" : "add",
      block: block && describeBlock(block.node),
      entries: entries.map(({ name, value, node, doc }) => {
        const added = target?.added.get(name);
        const assigned = added?.statement === statement ? added?.value : undefined;
        return { ...placeOf(node), name, value, doc, assigned };
      }),
      unconditional: isTopLevel(tree, statement),
      target: describeTarget(call.args[0]),
    };
  }

  const unsettled = new Map<t.Node, string>(
    calls.flatMap(({ call, isUnsettled }) => (isUnsettled ? [[call.node, call.macro]] : [])),
  );
  return {
    additions: calls.filter(({ isUnsettled }) => !isUnsettled).map(describeAddition),
    runtimeChanges: tree.calls.flatMap((call) => {
      const name = unsettled.get(call) ?? libraryFunctionOf(tree, call);
      const [target, second] = "arguments" in call ? call.arguments : [];
      if (name === undefined || !target || !CHANGING_FUNCTIONS.includes(name)) return [];
      const block = name === "addInBlock" && second ? describeBlock(second) : undefined;
      return { ...placeOf(call), function: name, target: describeTarget(target), block };
    }),
  };
}

function describeEnum(definition: Definition, exports: BoundExport[], file: FileContext): EnumInfo {
  const { tree } = file;
  const { call, declaration, binding, specification, checked, unsettled } = definition;
  const { entries, options, mayHaveOptions } = specification;
  // A `let` could be reassigned, so only a const counts as an export of this enum.
  const isVariable = !binding && tree.contextOf(call.node).parent.type === "VariableDeclarator";
  const generated = isVariable ? [] : definition.exported.filter(({ member }) => !member);
  const own = exports.filter(
    ({ target }) =>
      target === call.node || (binding && (target === binding || target === binding.id)),
  );
  const exportNames = (commonJs: boolean): string[] => [
    ...own.filter(({ entry }) => !!entry.commonJs === commonJs).map(({ entry }) => entry.name),
    ...(commonJs === (file.output.format === "commonjs") ? generated.map(({ name }) => name) : []),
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
