// Step 1: from a macro call to the enum's name, options and entries. Options, spreads and computed
// names are evaluated here, since they decide the entries. The values of members are not.
import type * as t from "@babel/types";
import { problemWithEntry, problemWithMembers } from "../../../model/wording.js";
import type { EnumHeader } from "../../../model/check.js";
import type { Kind } from "../../../model/enum.js";
import { RULES } from "../../../model/kinds.js";
import type { Evaluator } from "../../constants/evaluator.js";
import { gapAt, isPrimitive, standIn, type Field, type Item } from "../../constants/values.js";
import { allFields } from "../../constants/literals.js";
import { fail, bailOut, type Diagnostics } from "../../../syntax/diagnostics.js";
import { enumNamedBy } from "../../../syntax/enums.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import { docOf, isMemberAccess, keyOf, pathOf } from "../../../syntax/nodes.js";
import { statementOf, withExport } from "../../../syntax/statements.js";
import type { Tree } from "../../../syntax/tree.js";
import { readOptions } from "./options.js";
import {
  declarationOf,
  refuseMisplaced,
  readDeclaration,
  readOtherBlocks,
} from "./read-declaration.js";

export interface Specification extends EnumHeader<t.Node> {
  kind: Kind;
  doc?: string;
  entries: Field[];
  /** Run time may find other options than these. */
  mayHaveOptions?: true;
}

const UNNAMED = "Enum";

export function read(
  call: MacroCall,
  kind: Kind,
  evaluator: Evaluator,
  diagnostics: Diagnostics,
): Specification {
  const { tree } = evaluator;
  const declaration = declarationOf(tree, call);
  const boundName = boundNameOf(tree, call);
  const attempt = <T>(work: () => T): T | undefined =>
    diagnostics.attempt(work, `${boundName ?? call.macro}: `);

  const bailoutsBefore = diagnostics.bailouts.length;
  const options = attempt(() => readOptions(call.args[1], RULES[kind], evaluator, attempt)) ?? {};
  const mayHaveOptions = diagnostics.bailouts.length > bailoutsBefore || undefined;
  const name = boundName ?? options.name?.value ?? UNNAMED;

  function readMembers(): Field[] {
    if (declaration) {
      const others = readOtherBlocks(tree, call, declaration);
      const reason = "the enum has several blocks. Put all members in one.";
      if (others[0]) attempt(() => bailOut(call.node, reason));
      return [...readDeclaration(declaration), ...others];
    }
    const elsewhere = enumNamedBy(tree, call.args[0]);
    if (elsewhere && !evaluator.enums.isAdopted(elsewhere)) refuseMisplaced(call, elsewhere);
    return readEntries(call.args[0], name, evaluator, diagnostics);
  }

  const entries = attempt(readMembers) ?? [gapAt(call.node)];
  const documented = declaration ? withExport(tree, declaration) : statementOf(tree, call.node);
  const doc = docOf(documented ?? tree.contextOf(call.node).parent);
  return { kind, name, declared: !!declaration, doc, options, entries, mayHaveOptions };
}

/** The list and object forms. An entry without an expression or a value is a bare name. */
export function readEntries(
  argument: t.Node,
  enumName: string,
  evaluator: Evaluator,
  diagnostics: Diagnostics,
): Field[] {
  const attempt = <T>(work: () => T): T | undefined => diagnostics.attempt(work, `${enumName}: `);
  const entries = attempt(() => {
    const members = evaluator.requireUnchanged(evaluator.evaluate(argument), argument);
    if (isPrimitive(members) || members.kind === "function") {
      fail(argument, problemWithMembers(standIn(members)));
    }
    // The entries beside an unknown spread are still read, to report their errors and to list them.
    const { gap } = members;
    if (gap) attempt(() => bailOut(gap.node, gap.message));
    if (members.kind === "object") return gap ? members.fields : allFields(members, argument);
    return members.items.map(
      (item) =>
        (!item.isGap && attempt(() => readItem(item, argument, evaluator))) || gapAt(item.node),
    );
  });
  return entries ?? [gapAt(argument)];
}

function readItem(item: Item, reader: t.Node, evaluator: Evaluator): Field {
  const entry = evaluator.requireUnchanged(evaluator.valueOf(item), reader);
  if (typeof entry === "string") return { name: entry, node: item.node, doc: item.doc };
  const fields =
    !isPrimitive(entry) && entry.kind === "object" ? allFields(entry, item.node) : undefined;
  const [field] = fields ?? [];
  if (field && fields?.length === 1) return { ...field, doc: field.doc ?? item.doc };
  return fail(item.node, problemWithEntry(standIn(entry), fields?.length));
}

/** The name of the variable or property that holds the enum, which the plain function cannot see. */
export function boundNameOf(tree: Tree, call: MacroCall): string | undefined {
  // A key may be empty, but an enum's name may not.
  return holderNameOf(tree, call) || undefined;
}

function holderNameOf(tree: Tree, { node: call, args, macro }: MacroCall): string | undefined {
  const { parent, slot } = tree.contextOf(call);
  if (slot === "value") return keyOf(parent);
  if (parent.type === "ExpressionStatement") {
    // As in `enumx(E);`, where `E` is a declaration, or the object that another compiler made of one.
    const { root, keys } = pathOf(args[0]);
    const isList = tree.bindingOf(args[0])?.kind === "const" || macro === "exportedEnum";
    const isNamed = root.type === "Identifier" && (!isList || !!enumNamedBy(tree, args[0]));
    return isNamed ? (keys.at(-1) ?? root.name) : undefined;
  }
  const target =
    parent.type === "VariableDeclarator"
      ? parent.id
      : parent.type === "AssignmentExpression" && slot === "right"
        ? parent.left
        : undefined;
  if (target?.type === "Identifier") return target.name;
  if (!isMemberAccess(target)) return undefined;
  return tree.globalNameOf(target.object) === "module" ? undefined : keyOf(target);
}
