// Declares the types of an `enum` that expansion removes, for a compiler that reads the expanded text.
import type * as t from "@babel/types";
import { isIdentifier } from "../../../model/wording.js";
import { isBindingName, literal, propertyKey } from "../../output/code.js";
import { membersOfDeclaration } from "../../../syntax/nodes.js";
import { isTopLevel } from "../../../syntax/statements.js";
import { isUsedInTypes } from "../../../syntax/type-names.js";
import type { CheckedMember } from "./check.js";
import type { FileContext } from "../context.js";
import type { Definition } from "./definitions.js";

/** Built-in types, and two words that esbuild takes for operators after `type` or `namespace`. */
const NO_TYPE_NAME =
  /^(any|bigint|boolean|never|number|object|string|symbol|undefined|unknown|as|satisfies)$/;

/** Whether every compiler takes this as the name of a type alias and of a namespace. */
export function isTypeName(name: string): boolean {
  return isBindingName(name) && !NO_TYPE_NAME.test(name);
}

/** `E` and `E.A` as types, beside the `statement` that replaces the declaration. */
export function emitEnumTypes(
  { checked, declaration, binding }: Definition,
  statement: t.Node,
  exported: string,
  { tree, output }: FileContext,
): void {
  const { name, kind, members, base } = checked;
  const isExported =
    exported || binding?.references.some((use) => tree.parentOf(use)?.type.startsWith("Export"));
  // `E.A | E.B` is a number, which the type of the original enum accepted.
  const isCombined =
    kind === "flags" ||
    (base !== "String" &&
      membersOfDeclaration(declaration as t.TSEnumDeclaration).some(
        ({ initializer }) => initializer?.type === "BinaryExpression",
      ));
  const union = isCombined ? "number" : [...new Set(members.map(typeOf))].join(" | ") || "never";
  const lines = [
    (isExported || isUsedInTypes(tree, name, "type")) && `${exported}type ${name} = ${union};`,
    (isExported || isUsedInTypes(tree, name, "member")) &&
      `${exported}declare namespace ${name} { ${memberTypes(members)}}`,
  ].filter(Boolean);
  if (lines.length > 0) output.insertTypes(statement, "before", lines.join("\n"));
}

/** An export may have any name, so aliases serve where a member's name cannot be a type's. */
function memberTypes(members: CheckedMember[]): string {
  const named = members.filter(({ name }) => isIdentifier(name));
  if (named.every(({ name }) => isTypeName(name)))
    return named.map((member) => `type ${member.name} = ${typeOf(member)}; `).join("");
  const types = named.map((member, index) => `type _${index} = ${typeOf(member)}; `);
  const aliases = named.map(({ name }, index) => `_${index} as ${name}`);
  return `${types.join("")}export { ${aliases.join(", ")} }; `;
}

/** What `typeof E` needs once inlining has removed the object from `statement`. */
export function emitObjectType(
  { checked }: Definition,
  statement: t.Node,
  { tree, output }: FileContext,
): void {
  if (!isTopLevel(tree, statement) || !isUsedInTypes(tree, checked.name, "typeof")) return;
  const fields = checked.members.map((it) => `readonly ${propertyKey(it.name)}: ${typeOf(it)}; `);
  output.insertTypes(statement, "after", `declare const ${checked.name}: { ${fields.join("")}};`);
}

function typeOf({ value }: CheckedMember): string {
  if (typeof value === "number" && !Number.isFinite(value)) return "number";
  return typeof value === "string" ? literal(value) : literal(value).replace(/[()]/g, "");
}
