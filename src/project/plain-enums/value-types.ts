// Whether an enum's members are numbers or strings, by TypeScript's rules and across files.
// The evaluator cannot tell this. TypeScript takes `S as any` for a computed number, and gives it a
// reverse key, whatever `S` is. And `Far.A << 1` is a number even if `Far` cannot be read.
import type * as t from "@babel/types";
import { LIMITS } from "../../expand/constants/values.js";
import { remember } from "../../modules/collections.js";
import { unwrap } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Module } from "../../modules/module.js";
import type { Sources } from "../sources/sources.js";
import type { TypeScriptEnum } from "../typescript-enums.js";

/**
 * "computed": not a constant, which TypeScript therefore takes for a number.
 * "unknown": it comes from a module that cannot be read, from a cycle, or from too long a chain.
 */
export type ValueType = "number" | "string" | "computed" | "unknown";

export class ValueTypes {
  private readonly cache = new Map<t.Node, ValueType>();
  private depth = 0;

  constructor(private readonly sources: Sources) {}

  /** One for each member. */
  of({ module, members }: TypeScriptEnum): ValueType[] {
    return members.map((member) => this.typeOf(module, member));
  }

  /** As `of`, but for what the members hold when the program runs, which a cast can hide. */
  behindCasts({ module, members }: TypeScriptEnum): ValueType[] {
    return members.map((member) => {
      const value = member.initializer ?? member;
      const type = this.typeOf(module, unwrap(value));
      const isAny = "typeAnnotation" in value && value.typeAnnotation?.type === "TSAnyKeyword";
      if (type === "string" || type === "number") return type;
      return isAny ? "unknown" : this.typeOf(module, member);
    });
  }

  typeOf(module: Module, node: t.Node): ValueType {
    if (this.depth >= LIMITS.depth) return "unknown";
    return remember(this.cache, node, () => {
      // A cycle of references finds this entry, and ends.
      this.cache.set(node, "unknown");
      this.depth++;
      const type = this.infer(module, node);
      this.depth--;
      return type;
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
        return this.typeOfName(module, node);
      default:
        return "computed";
    }
  }

  private typeOfName(module: Module, name: t.Node): ValueType {
    const found = this.sources.declarationNamedBy(module, name);
    if (found === "unreadable") return "unknown";
    return found ? this.typeOf(found.module, found.node) : "computed";
  }
}
