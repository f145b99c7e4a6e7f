// Why an enum would not stay the same with a call under it, as far as its own file can tell.
import type * as t from "@babel/types";
import { declarationIn, isFunctionLiteral, nameOf, unwrap } from "../../syntax/nodes.js";
import { isTypeDeclaration, type Tree } from "../../syntax/tree.js";
import { mayBeMetadata } from "../../syntax/type-names.js";
import { accessOn } from "../../syntax/uses.js";
import { scriptAt } from "../../modules/components/info.js";
import { bindingOfEnum } from "../sources/syntax.js";
import { homeOf, isAmbient, isExported, type Candidate } from "./candidates.js";
import { importFormOf } from "./macro-import.js";
import type { Values } from "./values.js";

export const AMBIENT = "it is ambient, so other code makes its object.";
export const NOT_CONSTANT =
  "a declare enum needs values that this file gives as constants. Write them out, or adopt it without --erasable.";

const GENERATED =
  /@generated|DO NOT (EDIT|MODIFY)|\b[Tt]his (file|code) (is|was|has been) (auto-?|automatically )?generated|^\W*(Code generated|Generated (by|from|using)|[Aa]uto-?generated)/m;
const OPENING_COMMENTS = /^(?:\s|#!.*|\/\/.*|\/\*[^]*?\*\/)*/;
const VUE_HOISTED = /^(define(Props|Model|Emits|Options)|withDefaults)$/;

export function obstacleTo(candidate: Candidate, values: Values): string | undefined {
  const { module, syntax, blocks, members } = candidate;
  if (blocks.some((block) => isAmbient(syntax.tree, block))) return AMBIENT;
  if (!importFormOf(module, syntax)) {
    return "an import would turn this script into a module, whose names are not global. Add `export {}` if that is fine.";
  }
  if (members.some(({ id }) => nameOf(id) === "__proto__")) {
    return "TypeScript loses a member named __proto__, and enumx would keep it. Rename the member.";
  }
  return (
    obstacleInMerging(candidate, values) ?? obstacleInVue(candidate) ?? values.obstacleTo(candidate)
  );
}

/** `named` has the paths that the user gave. */
export function obstacleInGenerated({ module }: Candidate, named: string[]): string | undefined {
  const heading = OPENING_COMMENTS.exec(module.text)?.[0] ?? "";
  if (!GENERATED.test(heading) || named.includes(module.file)) return undefined;
  return "its file is generated, so the call would be lost. Name the file to adopt it anyway.";
}

/** What keeps `declare enum` from being written there. */
export function obstacleToErasing(candidate: Candidate, values: Values): string | undefined {
  const { syntax, name, first, blocks, namespaces, members } = candidate;
  const { tree } = syntax;
  if (!/^(Program|TSModuleBlock)$/.test(homeOf(tree, first).type)) {
    return "TypeScript allows no declare enum in a function or a block. Move it to the top level, or adopt it without --erasable.";
  }
  if (blocks.length > 1 || namespaces.some((node) => valuesIn(tree, node).length > 0)) {
    return "merged declarations cannot be erased. Make them one, or adopt it without --erasable.";
  }
  if (mayBeMetadata(name, tree) && members.some(hasComputedSpelling)) {
    return "with its values written out, SWC would give it other decorator metadata. Write them out yourself, or adopt it without --erasable.";
  }
  return values.areConstant(candidate) ? undefined : NOT_CONSTANT;
}

function hasComputedSpelling({ initializer }: t.TSEnumMember): boolean {
  const isNegated = initializer?.type === "UnaryExpression" && initializer.operator === "-";
  const unsigned = isNegated ? initializer.argument : initializer;
  return !!unsigned && !/^(Numeric|String)Literal$/.test(unsigned.type);
}

function obstacleInMerging(candidate: Candidate, values: Values): string | undefined {
  const { syntax, name, first, blocks, namespaces } = candidate;
  const { tree } = syntax;
  const filling = namespaces.filter((node) => valuesIn(tree, node).length > 0);
  if ([...blocks, ...filling].some((node) => homeOf(tree, node) !== homeOf(tree, first))) {
    return "it is merged across several blocks of a namespace. Put its declarations in one.";
  }
  const last = blocks.at(-1) as t.Node;
  const earlier = filling.filter((node) => tree.orderOf(node) < tree.orderOf(last));
  // Without reverse keys to mark it as a declaration, its functions would pass for callbacks.
  const isToldApart = (node: t.Node): boolean =>
    isFunctionValue(node) && !values.mayBeStrings(candidate);
  if (earlier.flatMap((node) => valuesIn(tree, node)).every(isToldApart)) return undefined;
  return `the values of the namespace ${name} above it could not be told from members. Move the namespace under the enum.`;
}

/** The declarations by which a namespace puts something on its object. */
function valuesIn(tree: Tree, namespace: t.TSModuleDeclaration): t.Node[] {
  const { body } = namespace;
  if (!body || isAmbient(tree, namespace)) return [];
  const exported =
    body.type === "TSModuleBlock" ? body.body.filter(isExport).map(declarationIn) : [body];
  return exported.filter((node) => !isTypeDeclaration(node) && !isAmbient(tree, node));
}

function isExport(statement: t.Node): boolean {
  return (
    statement.type === "ExportNamedDeclaration" || ("isExport" in statement && statement.isExport)
  );
}

function isFunctionValue(node: t.Node): boolean {
  if (node.type !== "VariableDeclaration") return /^(Function|Class)Declaration$/.test(node.type);
  return node.declarations.every(
    ({ id, init }) => id.type === "Identifier" && init && isFunctionLiteral(unwrap(init)),
  );
}

/** Vue moves these arguments out of `setup`, and with them a plain enum, but no variable. */
function obstacleInVue({ module, syntax: { tree }, first }: Candidate): string | undefined {
  const script = module.component && scriptAt(module.component, first.start as number);
  if (script?.role !== "setup" || isExported(tree, first)) return undefined;
  const isHoisted = (node: t.Node): boolean =>
    node.type === "CallExpression" &&
    node.callee.type === "Identifier" &&
    VUE_HOISTED.test(node.callee.name);
  const needsObject = bindingOfEnum(tree, first)?.references.some(
    (use) => !isMemberRead(tree, use) && [...tree.ancestry(use)].some(isHoisted),
  );
  return needsObject
    ? "Vue needs its object outside of <script setup>. Move it to a plain <script>."
    : undefined;
}

function isMemberRead(tree: Tree, use: t.Node): boolean {
  return accessOn(tree, use)?.computed === false;
}
