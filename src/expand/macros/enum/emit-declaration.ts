// Step 4 for the declaration form. A variable replaces the declaration, unless its compiler must
// still see an `enum`: then that stays, and the call adopts the object that the compiler makes.
import type * as t from "@babel/types";
import type { Field } from "../../constants/values.js";
import { fail, where } from "../../../syntax/diagnostics.js";
import { docComment, literal, propertyKey } from "../../output/code.js";
import { asArgument, type Edit, type Piece } from "../../output/output.js";
import { isFolded, leavesObject } from "../../../syntax/enums.js";
import { keyOf, stringOf } from "../../../syntax/nodes.js";
import type { Reference } from "../../../syntax/scope.js";
import {
  blockOf,
  isDeferred,
  isTopLevel,
  statementOf,
  withExport,
} from "../../../syntax/statements.js";
import type { Tree } from "../../../syntax/tree.js";
import { isUsedInTypes, mayBeMetadata } from "../../../syntax/type-names.js";
import { accessOn } from "../../../syntax/uses.js";
import type { FileContext } from "../context.js";
import { adoptingCall, callFor, definingCall } from "./defining-call.js";
import type { Definition } from "./definitions.js";
import { emitEnumTypes, isTypeName } from "./emit-types.js";

export function staysDeclared(definition: Definition, { tree, typeChecked }: FileContext): boolean {
  const { declaration, unsettled, isMerged } = definition;
  if (!declaration) return false;
  if (unsettled || isMerged || typeChecked) return true;
  const { name } = declaration.id;
  const written = withExport(tree, declaration);
  const isNested = !isTopLevel(tree, written);
  return (
    !isTypeName(name) ||
    mayBeMetadata(name, tree) ||
    mayShowKeysOfStrings(definition) ||
    isUsedBeforeShow(definition, declaration, tree) ||
    // A namespace's export has other names, which inlining does not follow.
    (isNested && written !== declaration) ||
    // A member's type needs a namespace, which cannot stand in a function.
    (isNested && isUsedInTypes(tree, name, "member")) ||
    feedsOtherEnums(definition, tree)
  );
}

/** Some compilers give a reverse key to a string that is not written as one. */
function mayShowKeysOfStrings({ specification, checked }: Definition): boolean {
  const { options, entries } = specification;
  const isComputedString = ({ expression }: Field): boolean => stringOf(expression) === undefined;
  return (
    !!options.reverseKeys?.value && checked.base === "String" && entries.some(isComputedString)
  );
}

/** `show` makes the call the definition, which is too late for a use above it. */
function isUsedBeforeShow(
  definition: Definition,
  declaration: t.TSEnumDeclaration,
  tree: Tree,
): boolean {
  const { call, specification } = definition;
  return (
    !!specification.options.show &&
    leavesObject(declaration) &&
    tree.orderOf(declaration) < tree.orderOf(call.node) &&
    usesAbove(call.node, definition, tree).length > 0
  );
}

/** The uses of the enum above `node`, other than those in its own declaration. */
function usesAbove(node: t.Node, { binding }: Definition, tree: Tree): Reference[] {
  const isAbove = (use: t.Node): boolean =>
    tree.orderOf(use) < tree.orderOf(node) &&
    ![...tree.ancestry(use)].includes(binding!.declaration);
  return binding?.references.filter(isAbove) ?? [];
}

/** Whether another enum or an `import =` reads this one in a way that inlining does not replace. */
function feedsOtherEnums({ declaration, binding }: Definition, tree: Tree): boolean {
  return !!binding?.references.some((use) => {
    const access = tree.bindingOf(use) && accessOn(tree, use);
    // SWC gives an enum other metadata once its values are literals.
    const isInlined = !!access && keyOf(access) !== undefined && !tree.hasDecorators;
    return [...tree.ancestry(use)].some(
      (node) =>
        node.type === "TSImportEqualsDeclaration" ||
        (node.type === "TSEnumDeclaration" && node !== declaration && !isInlined),
    );
  });
}

export function replaceDeclaration(
  definition: Definition,
  declaration: t.TSEnumDeclaration,
  file: FileContext,
  mustExport: boolean,
): Edit {
  const { tree, output } = file;
  const written = withExport(tree, declaration);
  const callStatement = statementOf(tree, definition.call.node) as t.Node;
  // `show` is run-time code, which must stay where it is written.
  const staysAtCall = !!definition.specification.options.show;
  if (staysAtCall) requireNoEarlyUse(tree, definition, callStatement);
  output.remove(staysAtCall ? written : callStatement);
  const exported = written !== declaration || mustExport ? "export " : "";
  // `var`, as compilers write: in a cycle of imports, decorator metadata reads `typeof E` early.
  const keyword = exported ? "var" : "const";
  const statement = staysAtCall ? callStatement : written;
  emitEnumTypes(definition, statement, exported, file);
  return output.replace(statement, "statements", [
    `${exported}${keyword} ${declaration.id.name} = `,
    ...definingCall(definition, file),
    ";",
  ]);
}

export function keepDeclaration(
  definition: Definition,
  declaration: t.TSEnumDeclaration,
  file: FileContext,
  mustExport: boolean,
): Edit {
  const { tree, output } = file;
  const { call, binding, unsettled, specification } = definition;
  const { name } = declaration.id;
  const written = withExport(tree, declaration);
  const callStatement = statementOf(tree, call.node) as t.Node;
  output.pinned.add(binding);
  if (!leavesObject(declaration) || needsValuesWritten(definition, tree)) {
    const exported = written === declaration ? "" : "export ";
    output.replace(written, "statements", [
      `${exported}enum ${name} {\n`,
      ...bodyOf(definition, tree),
      "}",
    ]);
  }
  if (mustExport && written === declaration) output.insert(written, "after", `export { ${name} };`);

  const isEarly = tree.orderOf(call.node) < tree.orderOf(declaration);
  if (!isEarly) {
    const pieces = callFor(definition, file, adoptingCall);
    return output.replace(callStatement, "statements", [...pieces, ";"]);
  }
  if (unsettled || specification.options.show) {
    fail(call.node, `${name} is declared later, at ${where(declaration)}. Move the call below it.`);
  }
  output.insert(written, "after", `${(adoptingCall(definition, file) as string[]).join("")};`);
  return output.replace(callStatement, "statements", []);
}

/**
 * Whether to write the values as literals, because the compiler cannot evaluate an initializer: it
 * could then neither number the next member nor tell that the value is a string.
 */
function needsValuesWritten(
  { specification, checked, unsettled }: Definition,
  tree: Tree,
): boolean {
  const { entries, options } = specification;
  const hidesStrings = checked.base === "String" && !options.reverseKeys?.value;
  return (
    !unsettled &&
    entries.some(({ expression }, index) => {
      const next = entries[index + 1];
      return (
        expression && !isFolded(tree, expression) && (hidesStrings || (next && !next.expression))
      );
    })
  );
}

function bodyOf(definition: Definition, tree: Tree): Piece[] {
  const { call, declaration, specification, evaluated, unsettled } = definition;
  const keepsSpelling = !declaration?.declare && mayBeMetadata(specification.name, tree);
  return evaluated.flatMap(({ name, value, doc, node }, index) => {
    if (value === undefined) {
      const keyword = declaration?.declare ? "declare" : "const";
      fail(
        node,
        `${unsettled?.message} A ${keyword} enum leaves no object for ${call.macro} to read at run time, so remove "${keyword}".`,
      );
    }
    const key = name === "__proto__" ? name : propertyKey(name);
    const written = keepsSpelling ? specification.entries[index]?.expression : undefined;
    const code = written ? asArgument(written) : [literal(value).replace(/^\((.*)\)$/, "$1")];
    return [`${docComment(doc, "  ")}  ${key} = `, ...code, ",\n"];
  });
}

function requireNoEarlyUse(tree: Tree, definition: Definition, statement: t.Node): void {
  const block = blockOf(tree, statement) ?? tree.program;
  const early = usesAbove(statement, definition, tree).find(
    (use) => !isDeferred(tree, block, use) && tree.parentOf(use)?.type !== "ExportSpecifier",
  );
  if (!early) return;
  fail(
    early,
    `${early.name} is used before the call at ${where(definition.call.node)} gives it its show option. Move that call right under the declaration.`,
  );
}
