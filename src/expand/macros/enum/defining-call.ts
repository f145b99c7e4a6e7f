// The expression that makes an enum when its module loads.
import { settingsOf, withoutUnset, type BuildInfo } from "../../../model/spec.js";
import { data, docComment, literal, propertyKey, PURE, record } from "../../output/code.js";
import { usesToKeep, withDeadBranch, withDeadUses } from "../../output/dead-uses.js";
import { asArgument, type Piece } from "../../output/output.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import { unwrap } from "../../../syntax/nodes.js";
import type { Tree } from "../../../syntax/tree.js";
import type { FileContext } from "../context.js";
import type { CheckedEnum } from "./check.js";
import type { Definition } from "./definitions.js";
import { boundNameOf } from "./read.js";

/** The expression that `make` gives, unless the call must stay the plain function. */
export function callFor(
  definition: Definition,
  file: FileContext,
  make: typeof definingCall,
): Piece[] {
  if (!definition.unsettled && !file.typeChecked) return make(definition, file);
  const plain = plainCall(definition, file);
  if (definition.unsettled || !file.isTypeScript || definition.specification.options.show)
    return plain;
  // The checker takes the type from the dead branch, and importers read the values in the live one.
  const live = ["(", ...make(definition, file), " as never)"];
  return withDeadBranch(live, plain, { isStatement: !!definition.declaration });
}

/** The call that defines the enum from an object literal of its members. */
export function definingCall(definition: Definition, file: FileContext): Piece[] {
  const { output } = file;
  const { call, declaration, checked, specification } = definition;
  const { typeName, reverseKeys } = specification.options;
  const pure = (helper: string): string => PURE + output.imported(helper);
  const isBlock = checked.kind === "block";
  const hasNumbers = specification.declared && checked.base !== "String";
  const showsKeys = hasNumbers && reverseKeys?.value;
  const adopts = showsKeys && !isBlock && !typeName;
  const plainHelper = adopts ? "adopt" : "define";
  const callee = pure(isBlock ? "defineBlock" : typeName ? "defineWithType" : plainHelper);
  const keys = showsKeys ? "asDeclared" : hasNumbers && !isBlock ? "withReverseKeys" : undefined;
  const members = keys ? `${pure(keys)}(${membersObject(checked)})` : membersObject(checked);
  const spec = specOf(definition, file, !!showsKeys && !adopts);
  const uses = declaration
    ? usesToKeep([call.node, declaration], [call.args[0], ...spec], output)
    : usesToKeep([call.node], spec, output);
  return withDeadUses([`${callee}(${members}, `, ...spec, ")"], uses);
}

/** The call that defines the enum from the object that the compiler makes of a declaration. */
export function adoptingCall(definition: Definition, file: FileContext): Piece[] {
  const { output } = file;
  const { checked, specification, isMerged } = definition;
  const E = checked.name;
  const spec = specOf(definition, file, true);
  if (checked.kind === "block") return [`${output.imported("defineBlock")}(${E}, `, ...spec, ")"];
  const whole = specification.options.typeName
    ? [`${output.imported("withType")}(${E}, `, ...spec, ")"]
    : spec;
  return [`${output.imported("adopt")}(${E}, `, ...whole, isMerged ? ", true)" : ")"];
}

/** The plain function, with what only the build knows filled in. */
function plainCall(definition: Definition, file: FileContext): Piece[] {
  const { tree } = file;
  const { call, declaration, specification, evaluated } = definition;
  const keepsDocs = specification.options.docs?.value ?? specification.mayHaveOptions;
  const { docs, doc, module } = buildInfoOf(definition, file);
  const inOrder = [...evaluated].sort((a, b) => tree.orderOf(a.node) - tree.orderOf(b.node));
  return withBuildInfo(call, file, {
    name: boundNameOf(tree, call),
    declared: declaration && inOrder.map(({ name }) => name),
    inPlace:
      (!declaration && tree.contextOf(call.node).parent.type === "ExpressionStatement") ||
      undefined,
    ...(keepsDocs && { docs, doc }),
    module,
  });
}

export function withBuildInfo(call: MacroCall, { output }: FileContext, info: BuildInfo): Piece[] {
  const args = call.args.flatMap((node, index) => [index ? ", " : "", ...asArgument(node)]);
  return [`${output.imported(`${call.macro}With`)}(${data(withoutUnset(info))})(`, ...args, ")"];
}

export function docsOf(members: readonly { name: string; doc?: string }[]): Record<string, string> {
  return Object.fromEntries(
    members.flatMap(({ name, doc }) => (doc === undefined ? [] : [[name, doc]])),
  );
}

function buildInfoOf(
  { checked, specification, evaluated }: Definition,
  file: FileContext,
): BuildInfo {
  const module = checked.kind === "block" ? file.moduleName?.() : undefined;
  return { docs: docsOf(evaluated), doc: specification.doc, module };
}

/** The enum's settings. `listsMembers` adds the names, where other keys could pass for members. */
function specOf(definition: Definition, file: FileContext, listsMembers: boolean): Piece[] {
  const { checked, specification } = definition;
  const settings = settingsOf(checked, specification, buildInfoOf(definition, file));
  if (listsMembers) settings.order = checked.members.map(({ name }) => name);
  const flags = checked.kind === "flags" ? `, flags: ${file.output.imported("FLAGS")}` : "";
  // The settings always have a name, so their code ends in " }". Two more fields may go before that.
  return [data(settings).slice(0, -2) + flags, ...showProperty(definition, file.tree), " }"];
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

function showProperty({ call, specification }: Definition, tree: Tree): Piece[] {
  const property = specification.options.show?.value;
  const options = call.args[1];
  if (!property || !options) return [];
  const isWrittenHere = tree.parentOf(property) === unwrap(options);
  return isWrittenHere ? [", ", property] : [", show: (", options, ").show"];
}
