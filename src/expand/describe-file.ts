// From a plan to the facts that the command and the cross-file pass work with.
import type * as t from "@babel/types";
import { nameOfTarget, type Addition } from "./blocks/additions.js";
import { CHANGING_FUNCTIONS } from "./blocks/certainty.js";
import type { Definition } from "./definitions.js";
import type {
  AdditionFact,
  EnumFact,
  FileFacts,
  GeneratedExportFact,
  MatchFact,
  RuntimeChangeFact,
} from "./facts.js";
import { Faults, placeOf } from "./fault.js";
import type { Plan } from "./plan.js";
import { importedNameOf, libraryFunctionOf } from "./syntax/imports.js";
import { isFunction, keyOf, stringOf } from "./syntax/nodes.js";
import { isTopLevel, statementOf } from "./syntax/statements.js";
import type { Tree } from "./syntax/tree.js";

export function describeFile(plan: Plan): FileFacts {
  const { tree } = plan.changes;
  const indexByBinding = new Map(plan.definitions.map(({ binding }, index) => [binding, index]));
  const targetOf = (node: t.Node): AdditionFact["target"] => {
    const binding = tree.bindingOf(node);
    const local = binding && indexByBinding.get(binding);
    return { text: nameOfTarget(node), local, imported: importedNameOf(tree, node) };
  };

  return {
    format: plan.format,
    enums: plan.definitions.map((definition) => enumFact(definition, plan)),
    additions: plan.additions.map((addition) => ({
      ...additionFact(addition, plan),
      target: targetOf(addition.call.args[0]),
    })),
    runtimeChanges: tree.calls.flatMap((call): RuntimeChangeFact[] => {
      const name = libraryFunctionOf(tree, call);
      const [target, second] = "arguments" in call ? call.arguments : [];
      if (name === undefined || !target || !CHANGING_FUNCTIONS.includes(name)) return [];
      const block = name === "addInBlock" && second ? blockFact(second, plan) : undefined;
      return [{ ...placeOf(call), function: name, target: targetOf(target), block }];
    }),
    matches: plan.matches.flatMap(({ call, arms, fallback }): MatchFact[] => {
      const imported = importedNameOf(tree, call.args[0]);
      if (!imported) return [];
      const named = arms.map(({ name, line, column }) => ({ name, line, column }));
      return [{ ...placeOf(call.node), imported, arms: named, hasFallback: !!fallback }];
    }),
    generatedExports: plan.exports.flatMap(({ call, definition, members, enumExport }) => {
      const index = plan.definitions.indexOf(definition);
      const facts = members.map(({ name, node, value, doc }): GeneratedExportFact => {
        return { ...placeOf(node), name, enum: index, member: { value, doc } };
      });
      if (enumExport === undefined) return facts;
      return [{ ...placeOf(call.node), name: enumExport, enum: index }, ...facts];
    }),
    diagnostics: plan.diagnostics,
  };
}

function enumFact(definition: Definition, plan: Plan): EnumFact {
  const { tree } = plan.changes;
  const { call, declaration, binding, specification, checked } = definition;
  const generated = plan.exports.find((exported) => exported.call === call)?.enumExport;
  const isThis = (value: t.Node): boolean =>
    value === call.node ||
    (!!binding && (value === binding.id || tree.bindingOf(value) === binding));
  const exportNames = (commonJs: boolean): string[] => [
    ...plan.writtenExports.list
      .filter((written) => written.commonJs === commonJs && written.value && isThis(written.value))
      .map(({ name }) => name),
    // A `let` could be reassigned, so only a const counts as an export of this enum.
    ...(generated !== undefined &&
    commonJs === (plan.format === "commonjs") &&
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

function isVariable({ binding, call }: Definition, tree: Tree): boolean {
  return !binding && tree.contextOf(call.node).parent.type === "VariableDeclarator";
}

function additionFact(addition: Addition, plan: Plan): Omit<AdditionFact, "target"> {
  const { tree } = plan.changes;
  const { call, target, block, entries, statement } = addition;
  return {
    ...placeOf(call.node),
    macro: block ? "addInBlock" : "add",
    block: block && blockFact(block.node, plan),
    entries: entries.map(({ name, value, node, doc }) => {
      const added = target?.added.get(name);
      const assigned = added?.statement === statement ? added?.value : undefined;
      return { ...placeOf(node), name, value, doc, assigned };
    }),
    unconditional: isTopLevel(tree, statement),
  };
}

function blockFact(node: t.Node, { evaluator }: Plan): AdditionFact["block"] {
  const known = new Faults().attempt(() => evaluator.evaluate(node));
  const value = typeof known === "number" || typeof known === "bigint" ? known : undefined;
  return { ...placeOf(node), value, imported: importedNameOf(evaluator.tree, node) };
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
