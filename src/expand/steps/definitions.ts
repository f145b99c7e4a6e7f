// Takes each enum of a file through read, evaluate and check, once, when it is first needed.
import type * as t from "@babel/types";
import type { Value } from "../../model/enum.js";
import { isTopLevel, statementOf } from "../syntax/statements.js";
import { check, type CheckedEnum } from "./check.js";
import { Evaluator, type EnumSource } from "../constants/evaluator.js";
import { emptyObject, type Field, type KnownObject } from "../constants/known.js";
import { evaluate, type EvaluatedMember } from "./evaluate.js";
import { Abandoned, fail, Faults, where } from "../faults/collect.js";
import { kindDefinedBy } from "../../model/kinds.js";
import type { MacroCall } from "../syntax/macro-calls.js";
import { declarationOf, read, readDeclaration, type Specification } from "./read.js";
import { unwrap } from "../syntax/nodes.js";
import type { Binding } from "../syntax/scope.js";
import type { Tree } from "../syntax/tree.js";

export interface Definition {
  call: MacroCall;
  declaration?: t.TSEnumDeclaration;
  /** The `const` or declaration that holds the enum for good. */
  binding?: Binding;
  specification: Specification;
  evaluated: EvaluatedMember[];
  checked: CheckedEnum;
  /** Members of a block enum whose addition is certain, with the statement that adds each. */
  added: Map<string, { value: Value; statement: t.Node }>;
  /** The statements of this file that add to it, whether or not their values are certain. */
  additions: { statement: t.Node; entries: Field[] }[];
  /** The name under which `exportedEnum` exports it, if the source does not. */
  generatedExport?: string;
}

export class Definitions implements EnumSource {
  readonly evaluator: Evaluator;
  /** The values of the bindings that `exportedEnum` and `exportMembers` generate. */
  readonly generated = new Map<string, Value | undefined>();
  /** By call, and by the declaration that a call adopts. */
  private readonly calls = new Map<t.Node, MacroCall>();
  private readonly definitions = new Map<MacroCall, Definition | undefined>();
  private readonly members = new Map<t.Node, KnownObject>();
  private readonly failed = new Set<t.Node>();
  /** The calls at the top level that `defineUpTo` has yet to reach, last first. */
  private readonly waiting: MacroCall[];
  private indexes?: Map<Definition, number>;

  constructor(
    private readonly tree: Tree,
    calls: MacroCall[],
    private readonly faults: Faults,
  ) {
    this.evaluator = new Evaluator(tree, this);
    this.waiting = calls.filter(({ node }) => isTopLevel(tree, statementOf(tree, node))).reverse();
    for (const call of calls) {
      this.calls.set(call.node, call);
      const declaration = kindDefinedBy(call.macro) && declarationOf(tree, call);
      if (!declaration) continue;
      const first = this.calls.get(declaration);
      if (!first) this.calls.set(declaration, call);
      else {
        const message = `is already adopted at ${where(first.node)}. Remove one of the calls.`;
        faults.add(call.node, `${declaration.id.name} ${message}`);
        this.definitions.set(call, undefined);
      }
    }
  }

  /** Undefined if the call defines no enum, or has a fault. */
  of(call: MacroCall): Definition | undefined {
    if (!this.definitions.has(call)) {
      this.definitions.set(call, undefined);
      this.definitions.set(call, this.define(call));
    }
    return this.definitions.get(call);
  }

  /** Defines the top-level enums above `call`, which cannot use the bindings that it generates. */
  defineUpTo(call: MacroCall): void {
    const { tree, waiting } = this;
    while (tree.orderOf((waiting.at(-1) ?? call).node) < tree.orderOf(call.node)) {
      this.faults.attempt(() => this.of(waiting.pop() as MacroCall));
    }
  }

  /** In source order. Only for when all are read. */
  all(): Definition[] {
    const order = ({ call }: Definition): number => this.tree.orderOf(call.node);
    const sound = [...this.definitions.values()].filter((definition) => definition !== undefined);
    return sound.sort((a, b) => order(a) - order(b));
  }

  indexOf(definition: Definition): number | undefined {
    this.indexes ??= new Map(this.all().map((definition, index) => [definition, index]));
    return this.indexes.get(definition);
  }

  /** The enum of this file that `node` surely names. Abandons the work if that has a fault. */
  namedBy(node: t.Node): Definition | undefined {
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

  isMacroCall(node: t.Node): boolean {
    const macro = this.calls.get(node)?.macro;
    return macro !== undefined && macro !== "match";
  }

  generatedValue(name: string): Value | undefined {
    return this.generated.get(name);
  }

  membersAt(node: t.Node, use: t.Node): KnownObject | undefined {
    const call = this.calls.get(node);
    if (!call) return node.type === "TSEnumDeclaration" ? this.plainEnum(node) : undefined;
    if (!kindDefinedBy(call.macro)) return undefined;
    const definition = this.of(call);
    if (this.failed.has(call.node)) throw new Abandoned();
    const members = this.members.get(call.node);
    if (members && (definition || node !== call.node)) return members;
    return fail(use, "this enum depends on itself. Reach an earlier member with (m) => m.Name.");
  }

  private callHeldBy({ kind, id, declaration }: Binding): MacroCall | undefined {
    if (kind === "enum") return this.calls.get(declaration);
    const holds = kind === "const" && declaration.type === "VariableDeclarator";
    return holds && declaration.id === id && declaration.init
      ? this.calls.get(unwrap(declaration.init))
      : undefined;
  }

  private define(call: MacroCall): Definition | undefined {
    const { tree, evaluator, faults } = this;
    const kind = kindDefinedBy(call.macro);
    if (!kind) return undefined;
    const setbacks = faults.setbacks;
    const specification = read(call, kind, evaluator, faults);
    // Without its base, or with entries missing, every value could be blamed wrongly.
    const isRead = faults.setbacks === setbacks;
    const members = this.startMembers(call.node, specification.name);
    if (kind === "block") members.incomplete = "a block enum can gain members at run time";
    const evaluated = isRead ? evaluate(specification, members, evaluator, faults) : [];
    const checked = isRead ? check(specification, evaluated, call.node, faults) : undefined;
    if (!checked || faults.setbacks > setbacks) return void this.failed.add(call.node);

    members.description = `the members of ${checked.name} that are known at build time`;
    const declaration = declarationOf(tree, call);
    const holder = declaration ?? tree.contextOf(call.node).parent;
    const id = "id" in holder && holder.id?.type === "Identifier" ? holder.id : undefined;
    const bound = id && tree.scopeOf(holder).bindings.get(id.name);
    const binding = bound && this.callHeldBy(bound) === call ? bound : undefined;
    return {
      call,
      declaration,
      binding,
      specification,
      evaluated,
      checked,
      added: new Map(),
      additions: [],
    };
  }

  /** A TypeScript enum that no macro adopts: values may refer to it, and it stays as it is. */
  private plainEnum(declaration: t.TSEnumDeclaration): KnownObject | undefined {
    if (declaration.declare) return undefined;
    const known = this.members.get(declaration);
    if (known) return known;
    const entries = readDeclaration(this.tree, declaration);
    const { name } = declaration.id;
    const members = this.startMembers(declaration, name);
    members.incomplete = `the TypeScript enum ${name} also has its values as keys`;
    // Its faults are not ours to report: a member without a value fails only where it is used.
    evaluate({ name, declared: true, options: {}, entries }, members, this.evaluator, new Faults());
    for (const field of members.fields) {
      if (field.value === undefined) members.byName.delete(field.name);
    }
    members.description = `the members of ${name} that are known at build time`;
    return members;
  }

  private startMembers(node: t.Node, enumName: string): KnownObject {
    const members = emptyObject(`the earlier members of ${enumName}`);
    this.members.set(node, members);
    return members;
  }
}
