// Step 4 for the declaration form. A variable replaces the declaration, unless its compiler must
// still see an `enum`: then that stays, and the call adopts the object that the compiler makes.
import type * as t from "@babel/types";
import type { Field } from "../constants/known.js";
import { fail, where } from "../faults/collect.js";
import { docComment, literal, propertyKey } from "../output/code.js";
import { asArgument, type Edit, type Piece } from "../output/output.js";
import { isFolded, leavesObject } from "../syntax/enums.js";
import { keyOf, stringOf } from "../syntax/nodes.js";
import { blockOf, isDeferred, isTopLevel, statementOf, withExport } from "../syntax/statements.js";
import type { Tree } from "../syntax/tree.js";
import { isUsedInTypes, mayBeMetadata } from "../syntax/type-names.js";
import { accessOn } from "../syntax/uses.js";
import { adoptingCall, definingCall, leftCall, type Emitter } from "./defining-call.js";
import type { Definition } from "./definitions.js";
import { emitEnumTypes } from "./emit-types.js";

export function emitDeclaration(
  definition: Definition,
  declaration: t.TSEnumDeclaration,
  emitter: Emitter,
  mustExport: boolean,
): Edit {
  const emitAs = staysDeclared(definition, emitter) ? keep : replace;
  return emitAs(definition, declaration, emitter, mustExport);
}

export function staysDeclared(definition: Definition, { tree, typeChecked }: Emitter): boolean {
  const { declaration, binding, unsettled, isMerged } = definition;
  if (!declaration) return false;
  if (unsettled || isMerged || typeChecked) return true;
  const { name } = declaration.id;
  if (mayBeMetadata(name, tree)) return true;
  // Some give a reverse key to a string that is not written as one.
  const { options, entries } = definition.specification;
  const isDisguised = ({ expression }: Field): boolean => stringOf(expression) === undefined;
  if (
    options.reverseKeys?.value &&
    definition.checked.base === "String" &&
    entries.some(isDisguised)
  )
    return true;
  // `show` makes the call the definition, which is too late for a use above it.
  const call = tree.orderOf(definition.call.node);
  const isAbove = (use: t.Node): boolean =>
    tree.orderOf(use) < call && ![...tree.ancestry(use)].includes(declaration);
  const isBelow = tree.orderOf(declaration) < call;
  if (options.show && leavesObject(declaration) && isBelow && binding?.references.some(isAbove))
    return true;
  // They also work out one enum's values from another's, along ways that inlining does not follow.
  const written = withExport(tree, declaration);
  const isNested = !isTopLevel(tree, written);
  if (isNested && written !== declaration) return true;
  // A member's type needs a namespace, which cannot stand in a function.
  if (isNested && isUsedInTypes(tree, name, "member")) return true;
  return !!binding?.references.some((use) => {
    const ancestors = [...tree.ancestry(use)];
    const access = tree.bindingOf(use) && accessOn(tree, use);
    // SWC gives an enum other metadata once its values are literals.
    const isInlined = !!access && keyOf(access) !== undefined && !tree.hasDecorators;
    return ancestors.some(
      (node) =>
        node.type === "TSImportEqualsDeclaration" ||
        (node.type === "TSEnumDeclaration" && node !== declaration && !isInlined),
    );
  });
}

function replace(
  definition: Definition,
  declaration: t.TSEnumDeclaration,
  emitter: Emitter,
  mustExport: boolean,
): Edit {
  const { tree, output } = emitter;
  const written = withExport(tree, declaration);
  const callStatement = statementOf(tree, definition.call.node) as t.Node;
  // `show` is run-time code, which must stay where it is written.
  const staysAtCall = !!definition.specification.options.show;
  if (staysAtCall) requireNoEarlyUse(tree, definition, callStatement);
  output.remove(staysAtCall ? written : callStatement);
  const exported = written !== declaration || mustExport ? "export " : "";
  // As compilers do: in a cycle of imports, metadata asks for `typeof E` before the module has run.
  const keyword = exported ? "var" : "const";
  const statement = staysAtCall ? callStatement : written;
  emitEnumTypes(definition, statement, exported, emitter);
  return output.replace(statement, "statements", [
    `${exported}${keyword} ${declaration.id.name} = `,
    ...definingCall(definition, emitter),
    ";",
  ]);
}

function keep(
  definition: Definition,
  declaration: t.TSEnumDeclaration,
  emitter: Emitter,
  mustExport: boolean,
): Edit {
  const { tree, output } = emitter;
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
    const callOf = unsettled || emitter.typeChecked ? leftCall : adoptingCall;
    return output.replace(callStatement, "statements", [...callOf(definition, emitter), ";"]);
  }
  if (unsettled || specification.options.show) {
    fail(call.node, `${name} is declared later, at ${where(declaration)}. Move the call below it.`);
  }
  output.insert(written, "after", `${(adoptingCall(definition, emitter) as string[]).join("")};`);
  return output.replace(callStatement, "statements", []);
}

/** A compiler cannot count on from a value that it does not work out, nor tell that it is a string. */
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

function requireNoEarlyUse(tree: Tree, { binding, call }: Definition, statement: t.Node): void {
  const block = blockOf(tree, statement) ?? tree.program;
  const early = binding?.references.find(
    (use) =>
      tree.orderOf(use) < tree.orderOf(statement) &&
      !isDeferred(tree, block, use) &&
      tree.parentOf(use)?.type !== "ExportSpecifier" &&
      ![...tree.ancestry(use)].includes(binding.declaration),
  );
  if (!early) return;
  fail(
    early,
    `${early.name} is used before the call at ${where(call.node)} gives it its show option. Move that call right under the declaration.`,
  );
}
