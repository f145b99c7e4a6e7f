// Step 4: from a checked enum to the code that defines it.
import type * as t from "@babel/types";
import { DEFAULT_BASE } from "../../model/base.js";
import { quoted } from "../../model/wording.js";
import type { CheckedEnum } from "./check.js";
import type { Definition } from "./definitions.js";
import { fail, where } from "../faults/collect.js";
import { docComment, list, literal, propertyKey, PURE, record } from "../output/code.js";
import type { Edit, Output, Piece } from "../output/output.js";
import { declarationIn, unwrap } from "../syntax/nodes.js";
import { blockOf, isDeferred, statementOf, withExport } from "../syntax/statements.js";
import type { Tree } from "../syntax/tree.js";

export interface Emitter {
  tree: Tree;
  output: Output;
  /** The file's name in a block registry. Asked for only when one needs it. */
  moduleName: () => string | undefined;
}

/** Makes the whole statement `const` or `export const` of this name. */
export interface DeclareAs {
  name: string;
  exported: boolean;
}

export function emit(definition: Definition, emitter: Emitter, declareAs?: DeclareAs): Edit {
  const { tree, output } = emitter;
  const { call, declaration } = definition;
  const pieces = definingCall(definition, emitter);
  const constant = ({ name, exported }: DeclareAs): Piece[] => [
    `${exported ? "export " : ""}const ${name} = `,
    ...pieces,
    ";",
  ];
  const callStatement = statementOf(tree, call.node) as t.Node;
  if (!declaration) {
    return declareAs
      ? output.replace(callStatement, "statements", constant(declareAs))
      : output.replace(call.node, "expression", pieces);
  }

  // `show` is run-time code, which must stay where it is written.
  const written = withExport(tree, declaration);
  const staysAtCall = !!definition.specification.options.show;
  if (staysAtCall) requireNoEarlyUse(tree, definition, callStatement);
  output.remove(staysAtCall ? written : callStatement);
  const exported = declarationIn(written) !== written || !!declareAs?.exported;
  const code = constant({ name: declaration.id.name, exported });
  return output.replace(staysAtCall ? callStatement : written, "statements", code);
}

function definingCall(definition: Definition, emitter: Emitter): Piece[] {
  const { output } = emitter;
  const { checked, specification } = definition;
  const isBlock = checked.kind === "block";
  const helper = isBlock
    ? "defineBlock"
    : specification.options.typeName
      ? "defineWithType"
      : "define";
  const callee = output.imported(helper);
  let members = membersObject(checked);
  if (specification.declared && !isBlock && checked.base !== "String") {
    members = `${PURE}${output.imported("withReverseKeys")}(${members})`;
  }
  const settings = settingsOf(definition, emitter).join(", ");
  const show = showProperty(definition, emitter.tree);
  return [`${PURE}${callee}(${members}, { ${settings}`, ...show, " })"];
}

function membersObject({ members }: CheckedEnum): string {
  if (members.every(({ doc }) => doc === undefined)) {
    return record(members.map(({ name, value }) => [name, literal(value)]));
  }
  const lines = members.map(
    ({ name, value, doc }) =>
      `${docComment(doc, "  ")}  ${propertyKey(name)}: ${literal(value)},\n`,
  );
  return `{\n${lines.join("")}}`;
}

/** Defaults are left out: these bytes ship with every enum. */
function settingsOf({ checked, specification }: Definition, { moduleName }: Emitter): string[] {
  const { kind, base, members } = checked;
  const { options, declared, doc } = specification;
  const isBlock = kind === "block";
  const names = members.map(({ name }) => name);
  const module = isBlock ? moduleName() : undefined;
  const keepsDocs = options.docs?.value;
  const settings = {
    name: quoted(checked.name),
    kind: kind === "exported" && quoted(kind),
    base: base !== DEFAULT_BASE && quoted(base),
    typeName: options.typeName && quoted(options.typeName.value),
    open: checked.open && !isBlock && "true",
    order: !isBlock && objectWouldReorder(names) && list(names),
    labels:
      options.labels && record(options.labels.value.map(({ name, text }) => [name, quoted(text)])),
    docs: keepsDocs && docsRecord(members),
    doc: keepsDocs && doc !== undefined && quoted(doc),
    blockLength: checked.blockLength && literal(checked.blockLength),
    numBlocks: checked.numBlocks && literal(checked.numBlocks),
    compactShow: options.compactShow?.value && "true",
    reverse: isBlock && declared && "true",
    module: module !== undefined && quoted(module),
  };
  return Object.entries(settings).flatMap(([key, code]) => (code ? `${key}: ${code}` : []));
}

export function docsRecord(members: readonly { name: string; doc?: string }[]): string {
  return record(
    members.flatMap(({ name, doc }) => (doc === undefined ? [] : [[name, quoted(doc)]])),
  );
}

/** An object lists keys that are array indices first. */
function objectWouldReorder(names: string[]): boolean {
  if (!names.some((name) => /^\d+$/.test(name))) return false;
  const keys = Object.keys(Object.fromEntries(names.map((name) => [name, 0])));
  return keys.some((key, index) => key !== names[index]);
}

function showProperty({ call, specification }: Definition, tree: Tree): Piece[] {
  const property = specification.options.show?.value;
  const options = call.args[1];
  if (!property || !options) return [];
  const isWrittenHere = tree.parentOf(property) === unwrap(options);
  return isWrittenHere ? [", ", property] : [", show: (", options, ").show"];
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
