// Whether an enum's members are numbers or strings, by TypeScript's rules and across files.
import type * as t from "@babel/types";
import { remember } from "../../modules/collections.js";
import { resolveName, resolveTopLevel, type Referent } from "../../syntax/enums.js";
import { importedNameOf } from "../../syntax/imports.js";
import type { Tree } from "../../syntax/tree.js";
import type { Module } from "../../modules/module.js";
import type { Sources } from "../sources/sources.js";
import type { TypeScriptEnum } from "../typescript-enums.js";

/**
 * "computed": not a constant, which TypeScript therefore takes for a number.
 * "unknown": it comes from a module that cannot be read, or from a cycle.
 */
export type ValueType = "number" | "string" | "computed" | "unknown";

const MAX_ALIASES = 20;

export class ValueTypes {
  private readonly cache = new Map<t.Node, ValueType>();

  constructor(private readonly sources: Sources) {}

  /** One for each member. */
  of({ module, members }: TypeScriptEnum): ValueType[] {
    return members.map((member) => this.typeOf(module, member));
  }

  private typeOf(module: Module, node: t.Node): ValueType {
    return remember(this.cache, node, () => {
      // A cycle of references finds this entry, and ends.
      this.cache.set(node, "unknown");
      return this.infer(module, node);
    });
  }

  private infer(module: Module, node: t.Node): ValueType {
    const tree = module.tree as Tree;
    switch (node.type) {
      case "TSEnumMember":
        return node.initializer ? this.typeOf(module, node.initializer) : "number";
      case "VariableDeclarator": {
        const { id, init } = node;
        const { kind } = tree.parentOf(node) as t.VariableDeclaration;
        const isConstant = kind === "const" && id.type === "Identifier" && !id.typeAnnotation;
        return isConstant && init ? this.typeOf(module, init) : "computed";
      }
      case "NumericLiteral":
        return "number";
      case "StringLiteral":
      case "TemplateLiteral":
        return "string";
      case "UnaryExpression":
        return this.typeOf(module, node.argument) === "computed" ? "computed" : "number";
      case "BinaryExpression": {
        const types = [node.left, node.right].map((operand) => this.typeOf(module, operand));
        if (node.operator === "+" && types.includes("string")) return "string";
        if (types.includes("computed")) return "computed";
        return node.operator === "+" && types.includes("unknown") ? "unknown" : "number";
      }
      case "Identifier":
      case "MemberExpression":
        if (tree.globalNameOf(node) === "Infinity") return "number";
        return this.typeOfReferent(module, importedNameOf(tree, node) ?? resolveName(tree, node));
      default:
        return "computed";
    }
  }

  private typeOfReferent(module: Module, referent: Referent, hops = 0): ValueType {
    if (!referent) return "computed";
    if ("type" in referent) return this.typeOf(module, referent);
    const found = this.sources.follow(module, referent);
    if ("problem" in found || found.local === undefined || !found.module.tree) return "unknown";
    // Two modules may each have an `export import` that leads to the other's.
    if (hops > MAX_ALIASES) return "unknown";
    const next = resolveTopLevel(found.module.tree, found.local, found.rest);
    return this.typeOfReferent(found.module, next, hops + 1);
  }
}
