// The reasons to skip an enum: with a call under it, the program would break or behave differently.
import type * as t from "@babel/types";
import { hoistedFunctions } from "../../expand/output/hoisted.js";
import {
  startOf,
  isFunctionLiteral,
  membersOfDeclaration,
  nameOf,
  pathOf,
  unwrap,
} from "../../syntax/nodes.js";
import {
  bindingOfEnum,
  containerOf,
  exportedValuesOf,
  isAmbient,
  isExported,
  isPlainLiteral,
  resolveName,
} from "../../syntax/enums.js";
import type { Tree } from "../../syntax/tree.js";
import { mayBeMetadata } from "../../syntax/type-names.js";
import { accessOn } from "../../syntax/uses.js";
import { scriptAt } from "../../modules/components/analyze.js";
import type { TypeScriptEnum } from "../typescript-enums.js";
import type { ValueType, ValueTypes } from "../plain-enums/value-types.js";
import { isScript } from "./macro-import.js";

export const AMBIENT = "it is ambient, so other code makes its object.";
export const NOT_CONSTANT =
  "a declare enum needs values that this file gives as constants. Write them out, or adopt it without --erasable.";

const VUE_HOISTED = /^(define(Props|Model|Emits|Options)|withDefaults)$/;

export function reasonToSkip(
  candidate: TypeScriptEnum,
  valueTypes: ValueTypes,
): string | undefined {
  const { module, tree, blocks, members } = candidate;
  const types = valueTypes.of(candidate);
  if (blocks.some((block) => isAmbient(tree, block))) return AMBIENT;
  if (isScript(module, tree)) {
    return "an import would turn this script into a module, whose names are not global. Add `export {}` if that is fine.";
  }
  const hoisted = hoistedFunctions(tree);
  if ([...tree.ancestry(candidate.first)].some((outer) => hoisted.has(outer))) {
    return "it is in a mock's factory, which may run before enumx is imported.";
  }
  if (members.some(({ id }) => nameOf(id) === "__proto__")) {
    return "TypeScript loses a member named __proto__, and enumx would keep it. Rename the member.";
  }
  return (
    reasonToSkipMerged(candidate, types) ??
    reasonToSkipInVue(candidate) ??
    reasonToSkipMixed(candidate, types) ??
    reasonToSkipMixed(candidate, valueTypes.behindCasts(candidate)) ??
    reasonToSkipCounted(candidate)
  );
}

/** Why `--erasable` cannot rewrite the enum as a `declare enum`. */
export function reasonNotToErase(
  candidate: TypeScriptEnum,
  types: ValueType[],
): string | undefined {
  const { tree, name, first, blocks, namespaces, members } = candidate;
  if (!/^(Program|TSModuleBlock)$/.test(containerOf(tree, first).type)) {
    return "TypeScript allows no declare enum in a function or a block. Move it to the top level, or adopt it without --erasable.";
  }
  if (blocks.length > 1 || namespaces.some((node) => exportedValuesOf(tree, node).length > 0)) {
    return "merged declarations cannot be erased. Make them one, or adopt it without --erasable.";
  }
  const isRespelled = members.some(
    ({ initializer }) => initializer && !isPlainLiteral(initializer),
  );
  if (isRespelled && mayBeMetadata(name, tree)) {
    return "with its values written out, SWC would give it other decorator metadata. Write them out yourself, or adopt it without --erasable.";
  }
  return types.every((type) => type === "number" || type === "string") ? undefined : NOT_CONSTANT;
}

/** The build cannot see a mixture that involves another file, and the module would fail to load. */
function reasonToSkipMixed({ members }: TypeScriptEnum, types: ValueType[]): string | undefined {
  if (types.includes("string") && (types.includes("number") || types.includes("computed"))) {
    return "it mixes strings and numbers. Split it; the run-time functions also take it as it is.";
  }
  const unknown = members[types.indexOf("unknown")];
  if (!unknown || members.length === 1) return undefined;
  return `${nameOf(unknown.id)} may be a string or a number, as its source cannot be read. If all members are of one type, add the call yourself.`;
}

/**
 * In `A = imported, B`, a compiler that reads one file at a time makes B `undefined`, and esbuild
 * does so after a constant too. The adopted module would then fail to load.
 */
function reasonToSkipCounted({ tree, blocks }: TypeScriptEnum): string | undefined {
  for (const members of blocks.map(membersOfDeclaration)) {
    const counted = members.find(({ initializer }, index) => {
      const previous = members[index - 1]?.initializer;
      return !initializer && previous && !isFoldedThroughout(tree, previous);
    });
    if (counted)
      return `${nameOf(counted.id)} counts on from an imported value or a constant, which not every compiler can do. Write its value.`;
  }
  return undefined;
}

/** Whether `value` has only literals, operators, and members of this file of which that is true too. */
function isFoldedThroughout(tree: Tree, value: t.Node): boolean {
  const parts = new Set([value]);
  for (const part of parts) {
    if (part.type === "BinaryExpression") parts.add(part.left).add(part.right);
    else if (part.type === "UnaryExpression") parts.add(part.argument);
    else if (part.type !== "NumericLiteral") {
      // esbuild does not look into a namespace, as for `N.E.A`, nor SWC behind a cast.
      const isDirect = unwrap(part) === part && pathOf(part).keys.length < 2;
      const member = isDirect && resolveName(tree, part);
      if (!member || !("type" in member) || member.type !== "TSEnumMember") return false;
      if (member.initializer) parts.add(member.initializer);
    }
  }
  return true;
}

function reasonToSkipMerged(candidate: TypeScriptEnum, types: ValueType[]): string | undefined {
  const { tree, name, first, blocks, namespaces } = candidate;
  const withValues = namespaces.filter((node) => exportedValuesOf(tree, node).length > 0);
  if (
    [...blocks, ...withValues].some((node) => containerOf(tree, node) !== containerOf(tree, first))
  ) {
    return "it is merged across several blocks of a namespace. Put its declarations in one.";
  }
  const last = blocks.at(-1) as t.Node;
  const earlier = withValues.filter((node) => tree.orderOf(node) < tree.orderOf(last));
  // A string enum has no reverse keys to show that it is a declaration, so at run time the
  // namespace's functions would pass for members with callbacks.
  const mayBeStrings = types.every((type) => type === "string" || type === "unknown");
  const isToldApart = (node: t.Node): boolean => isFunctionValue(node) && !mayBeStrings;
  if (earlier.flatMap((node) => exportedValuesOf(tree, node)).every(isToldApart)) return undefined;
  return `the values of the namespace ${name} above it could not be told from members. Move the namespace under the enum.`;
}

function isFunctionValue(node: t.Node): boolean {
  if (node.type !== "VariableDeclaration") return /^(Function|Class)Declaration$/.test(node.type);
  return node.declarations.every(
    ({ id, init }) => id.type === "Identifier" && init && isFunctionLiteral(unwrap(init)),
  );
}

/**
 * Vue hoists the arguments of `defineProps` and the like out of `setup()`. It hoists a plain enum
 * with them, but not the variable that an adopted enum becomes.
 */
function reasonToSkipInVue({ module, tree, first }: TypeScriptEnum): string | undefined {
  const script = module.component && scriptAt(module.component, startOf(first));
  if (script?.role !== "setup" || isExported(tree, first)) return undefined;
  const isHoisted = (node: t.Node): boolean =>
    node.type === "CallExpression" &&
    node.callee.type === "Identifier" &&
    VUE_HOISTED.test(node.callee.name);
  const needsObject = bindingOfEnum(tree, first)?.references.some(
    (use) => accessOn(tree, use)?.computed !== false && [...tree.ancestry(use)].some(isHoisted),
  );
  return needsObject
    ? "Vue needs its object outside of <script setup>. Move it to a plain <script>."
    : undefined;
}
