// Takes each enum of a file through read, evaluate and check, once. The plan asks for the enums in
// source order, but when a value refers to an enum that is still to come, that one is brought forward.
import type * as t from "@babel/types";
import { valuesByName, type Kind, type Value } from "../../../model/enum.js";
import { kindDefinedBy } from "../../../model/kinds.js";
import { Evaluator, type EnumSource } from "../../constants/evaluator.js";
import { globalsIn, requireBound } from "../../constants/globals.js";
import { emptyObject, type Field, type ConstObject } from "../../constants/values.js";
import type { GeneratedExportInfo } from "../../module-info.js";
import {
  Abandoned,
  fail,
  Diagnostics,
  bailOut,
  where,
  type Diagnostic,
} from "../../../syntax/diagnostics.js";
import { mergesOf } from "../../../syntax/enums.js";
import type { MacroCall } from "../../../syntax/macro-calls.js";
import { unwrap } from "../../../syntax/nodes.js";
import type { Binding } from "../../../syntax/scope.js";
import { isInert, runsAfter } from "../../../syntax/statements.js";
import type { Tree } from "../../../syntax/tree.js";
import { check, type CheckedEnum } from "./check.js";
import { evaluate, type EvaluatedMember } from "./evaluate.js";
import { declarationOf, readDeclaration } from "./read-declaration.js";
import { read, type Specification } from "./read.js";

export interface Definition {
  call: MacroCall;
  declaration?: t.TSEnumDeclaration;
  /** The `const` or declaration that holds the enum, so that no other value can have that name. */
  binding?: Binding;
  specification: Specification;
  evaluated: EvaluatedMember[];
  checked: CheckedEnum;
  /** Why the enum is left to run time. The steps then hold only the part that the build could see. */
  unsettled?: Diagnostic;
  /** Whether a namespace of the same name adds to the enum's object. */
  isMerged: boolean;
  /** Members of a block enum whose addition is certain, with the statement that adds each. */
  added: Map<string, { value: Value; statement: t.Node }>;
  /** What reading a member at a place in this file is sure to give. */
  valueAt: (name: string, use: t.Node) => Value | undefined;
  /** The statements of this file that add to it, whether or not their values are certain. */
  additions: { statement: t.Node; entries: Field[] }[];
  /** The exports that macros generate for it. */
  exported: GeneratedExportInfo[];
}

export class Definitions implements EnumSource {
  readonly evaluator: Evaluator;
  /** The values of the bindings that `exportedEnum` and `exportMembers` generate. */
  readonly generated = new Map<string, Value | undefined>();
  /** By call, and by the declaration that a call adopts. */
  private readonly calls = new Map<t.Node, MacroCall>();
  private readonly definitions = new Map<MacroCall, Definition | undefined>();
  private readonly members = new Map<t.Node, ConstObject>();
  private readonly failed = new Set<t.Node>();

  constructor(
    readonly tree: Tree,
    calls: MacroCall[],
    private readonly diagnostics: Diagnostics,
  ) {
    this.evaluator = new Evaluator(tree, this);
    for (const call of calls) {
      this.calls.set(call.node, call);
      const declaration = kindDefinedBy(call.macro) && declarationOf(tree, call);
      if (!declaration) continue;
      const first = this.calls.get(declaration);
      if (!first) this.calls.set(declaration, call);
      else {
        const message = `is already adopted at ${where(first.node)}. Remove one of the calls.`;
        diagnostics.add(call.node, `${declaration.id.name} ${message}`);
        this.definitions.set(call, undefined);
      }
    }
  }

  /** Runs steps 1 to 3 if they have not run. Undefined if the call defines no enum, or has an error. */
  of(call: MacroCall): Definition | undefined {
    if (!this.definitions.has(call)) {
      // Marks the enum as in progress, so that a cycle ends here.
      this.definitions.set(call, undefined);
      const kind = kindDefinedBy(call.macro);
      if (kind) this.definitions.set(call, this.define(call, kind));
    }
    return this.definitions.get(call);
  }

  /** In source order, with those left to run time. Complete only once every enum is checked. */
  all(): Definition[] {
    const order = ({ call }: Definition): number => this.tree.orderOf(call.node);
    const valid = [...this.definitions.values()].filter((definition) => definition !== undefined);
    return valid.sort((a, b) => order(a) - order(b));
  }

  /** The enum of this file that `node` surely names, if the build knows all of it. */
  namedBy(node: t.Node): Definition | undefined {
    const definition = this.anyNamedBy(node);
    return definition?.unsettled ? undefined : definition;
  }

  /** Like `namedBy`, but also an enum left to run time. Throws `Abandoned` if the enum has an error. */
  anyNamedBy(node: t.Node): Definition | undefined {
    const binding = this.tree.bindingOf(node);
    const call = binding && this.callHeldBy(binding);
    if (!call || !kindDefinedBy(call.macro)) return undefined;
    const definition = this.of(call);
    if (!definition) throw new Abandoned();
    return definition;
  }

  callAt(node: t.Node): MacroCall | undefined {
    return this.calls.get(node);
  }

  onlyReadsArguments(node: t.Node): boolean {
    const macro = this.calls.get(node)?.macro ?? "";
    return !!kindDefinedBy(macro) || ["add", "addInBlock", "exportMembers"].includes(macro);
  }

  runsNoCode(node: t.Node): boolean {
    const call = this.calls.get(node);
    if (!call || !this.onlyReadsArguments(node)) return false;
    const isPlain = (part: t.Node): boolean => isInert(part, () => false);
    // An addition may be left to run time, and only a list of names surely runs nothing there.
    if (!kindDefinedBy(call.macro)) return call.args.every(isPlain) && !mayRunCode(call);
    const definition = this.of(call);
    const show = definition?.specification.options.show?.value;
    return !definition?.unsettled && (show?.type !== "ObjectProperty" || isPlain(show.value));
  }

  isAdopted(declaration: t.TSEnumDeclaration): boolean {
    return this.calls.has(declaration);
  }

  membersAt(node: t.Node, use: t.Node): ConstObject | undefined {
    const call = this.calls.get(node);
    if (!call) return node.type === "TSEnumDeclaration" ? this.plainEnum(node) : undefined;
    if (!kindDefinedBy(call.macro)) return undefined;
    const definition = this.of(call);
    if (this.failed.has(call.node)) throw new Abandoned();
    if (definition?.unsettled) {
      bailOut(
        use,
        `${definition.checked.name} is itself left to run time, at ${where(definition.unsettled)}.`,
      );
    }
    const members = this.members.get(call.node);
    if (members && (definition || node !== call.node)) return members;
    if (node !== call.node) bailOut(use, "the options of this enum read the enum itself.");
    return fail(use, "this enum depends on itself. Reach an earlier member with (m) => m.Name.");
  }

  /** Reports the undefined names in an argument that is left to run time, where they would throw. */
  requireBoundIn(argument: t.Node, context: string): void {
    for (const { node, name } of globalsIn(this.tree, argument)) {
      if (this.generated.has(name)) continue;
      this.diagnostics.attempt(() => requireBound(this.tree, node, name), context);
    }
  }

  private callHeldBy({ kind, id, declaration }: Binding): MacroCall | undefined {
    if (kind === "enum") return this.calls.get(declaration);
    const holds = kind === "const" && declaration.type === "VariableDeclarator";
    return holds && declaration.id === id && declaration.init
      ? this.calls.get(unwrap(declaration.init))
      : undefined;
  }

  private define(call: MacroCall, kind: Kind): Definition | undefined {
    const { tree, evaluator, diagnostics } = this;
    const { errorCount } = diagnostics;
    const bailoutsBefore = diagnostics.bailouts.length;
    const hasNoErrors = (): boolean => diagnostics.errorCount === errorCount;
    const specification = read(call, kind, evaluator, diagnostics);
    // After an error in the options or entries, errors about the values could be false.
    const isRead = hasNoErrors();
    const members = this.startMembers(call.node, specification.name);
    const evaluated = isRead ? evaluate(specification, members, evaluator, diagnostics) : [];
    const checked = isRead ? check(specification, evaluated, call.node, diagnostics) : undefined;
    const [unsettled] = diagnostics.bailouts.splice(bailoutsBefore);
    for (const argument of unsettled && hasNoErrors() ? call.args : []) {
      this.requireBoundIn(argument, `${specification.name}: `);
    }
    if (!checked || !hasNoErrors()) return void this.failed.add(call.node);

    const declaration = declarationOf(tree, call);
    const isMerged = !!declaration && mergesOf(tree, declaration).hasNamespace;
    describeKeys(members, specification, isMerged);
    const holder = declaration ?? tree.contextOf(call.node).parent;
    const id = "id" in holder && holder.id?.type === "Identifier" ? holder.id : undefined;
    const bound = id && tree.scopeOf(holder).bindings.get(id.name);
    const binding = bound && this.callHeldBy(bound) === call ? bound : undefined;
    const added: Definition["added"] = new Map();
    let initial: Map<string, Value> | undefined;
    const valueAt: Definition["valueAt"] = (name, use) => {
      const addition = added.get(name);
      if (!addition) return (initial ??= valuesByName(checked)).get(name);
      return runsAfter(tree, use, addition.statement) ? addition.value : undefined;
    };
    const steps = { specification, evaluated, checked, unsettled };
    const contents = { isMerged, added, valueAt, additions: [], exported: [] };
    return { call, declaration, binding, ...steps, ...contents };
  }

  /** A TypeScript enum that no macro adopts: values may refer to it, and it stays as it is. */
  private plainEnum(declaration: t.TSEnumDeclaration): ConstObject | undefined {
    if (declaration.declare) return undefined;
    const cached = this.members.get(declaration);
    if (cached) return cached;
    const { name } = declaration.id;
    const entries = readDeclaration(declaration);
    const specification: Specification = {
      name,
      kind: "scoped",
      declared: true,
      options: {},
      entries,
    };
    const members = this.startMembers(declaration, name);
    // Its errors are TypeScript's to report. A member without a value matters only where it is used.
    evaluate(specification, members, this.evaluator, new Diagnostics());
    describeKeys(members, specification, mergesOf(this.tree, declaration).hasNamespace);
    members.incomplete = `the TypeScript enum ${name} also has its values as keys`;
    return members;
  }

  private startMembers(node: t.Node, enumName: string): ConstObject {
    const members = emptyObject(`the earlier members of ${enumName}`);
    this.members.set(node, members);
    return members;
  }
}

function mayRunCode({ args: [, ...others] }: MacroCall): boolean {
  const members = others.length > 0 ? unwrap(others.at(-1) as t.Node) : undefined;
  if (members?.type !== "ArrayExpression") return !!members;
  return members.elements.some((entry) => entry?.type !== "StringLiteral");
}

/** Records which keys the enum's object may have beside its members, for the values that read it. */
function describeKeys(members: ConstObject, specification: Specification, isMerged: boolean): void {
  const { name, kind, declared, options } = specification;
  members.description = `the members of ${name}`;
  members.isFinished = true;
  members.mayHave = (key) =>
    kind === "block" ||
    isMerged ||
    key === options.typeName?.value ||
    (declared && String(Number(key)) === key);
  if (kind === "block") members.incomplete = "a block enum can gain members at run time";
  else if (isMerged || options.reverseKeys?.value) {
    members.incomplete = `${name} has other keys beside its members`;
  }
}
