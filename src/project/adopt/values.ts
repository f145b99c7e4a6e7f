// What can be told of an enum's values without working them out, in whatever file they lie.
import type * as t from "@babel/types";
import { importedNameOf } from "../../syntax/imports.js";
import { identifiersIn, membersOfDeclaration, nameOf, pathOf } from "../../syntax/nodes.js";
import { remember } from "../../modules/remember.js";
import type { SourceModule } from "../sources/module.js";
import type { Sources } from "../sources/sources.js";
import { Syntax } from "../sources/syntax.js";
import type { Candidate } from "./candidates.js";

/** "computed" is no constant to TypeScript, which therefore holds it to be a number. */
type Sort = "number" | "string" | "computed" | "unknown";

export class Values {
  private readonly sorts = new Map<t.Node, Sort>();
  private readonly indexes = new Map<Syntax, Map<string, t.Node>>();

  constructor(private readonly sources: Sources) {}

  /** A mixture that only run time could find would stop the module from loading. */
  obstacleTo(candidate: Candidate): string | undefined {
    const sorts = this.sortsIn(candidate);
    if (
      sorts.includes("string") &&
      sorts.some((sort) => sort === "number" || sort === "computed")
    ) {
      return "it mixes strings and numbers. Split it; the run-time functions also take it as it is.";
    }
    const unknown = candidate.members[sorts.indexOf("unknown")];
    if (!unknown || sorts.length === 1) return undefined;
    return `${nameOf(unknown.id)} may be a string or a number, as its source cannot be read. If all members are of one type, add the call yourself.`;
  }

  mayBeStrings(candidate: Candidate): boolean {
    return this.sortsIn(candidate).every((sort) => sort === "string" || sort === "unknown");
  }

  mayBeNumbers(candidate: Candidate): boolean {
    return this.sortsIn(candidate).some((sort) => sort !== "string");
  }

  areConstant(candidate: Candidate): boolean {
    return this.sortsIn(candidate).every((sort) => sort === "number" || sort === "string");
  }

  private sortsIn({ module, members }: Candidate): Sort[] {
    return members.map((member) => this.sortOf(module, member));
  }

  private sortOf(module: SourceModule, node: t.Node): Sort {
    return remember(this.sorts, node, () => {
      // What a circle of references comes back to.
      this.sorts.set(node, "unknown");
      return this.findSort(module, node);
    });
  }

  private findSort(module: SourceModule, node: t.Node): Sort {
    const combined = (sort: Sort, operands: t.Node[]): Sort =>
      operands.some((operand) => this.sortOf(module, operand) === "computed") ? "computed" : sort;
    switch (node.type) {
      case "TSEnumMember":
        return node.initializer ? this.sortOf(module, node.initializer) : "number";
      case "VariableDeclarator":
        return node.init && !("typeAnnotation" in node.id && node.id.typeAnnotation)
          ? this.sortOf(module, node.init)
          : "computed";
      case "NumericLiteral":
        return "number";
      case "StringLiteral":
      case "TemplateLiteral":
        return "string";
      case "UnaryExpression":
        return combined("number", [node.argument]);
      case "BinaryExpression": {
        const operands = [node.left, node.right];
        const sorts =
          node.operator === "+" ? operands.map((operand) => this.sortOf(module, operand)) : [];
        if (sorts.includes("string")) return "string";
        return combined(sorts.includes("unknown") ? "unknown" : "number", operands);
      }
      case "Identifier":
      case "MemberExpression":
        return this.sortOfName(module, node);
      default:
        return "computed";
    }
  }

  private sortOfName(module: SourceModule, node: t.Node): Sort {
    const { tree } = module.syntax as Syntax;
    const imported = importedNameOf(tree, node);
    if (imported) {
      const found = this.sources.follow(module, imported);
      if ("problem" in found || found.local === undefined) return "unknown";
      return this.sortAt(found.module, [found.local, ...found.rest]) ?? "computed";
    }
    const { root, keys } = pathOf(node);
    if (root.type !== "Identifier") return "computed";
    if (tree.globalNameOf(root) === "Infinity") return "number";
    const owner = [...tree.ancestry(node)].find((outer) => outer.type === "TSEnumDeclaration");
    const sibling =
      owner && keys.length === 0 ? this.sortAt(module, [owner.id.name, root.name]) : undefined;
    const binding = tree.likelyBindingOf(root);
    if (sibling || (binding?.kind === "const" && keys.length === 0)) {
      return sibling ?? this.sortOf(module, binding?.declaration as t.Node);
    }
    return this.sortAt(module, [root.name, ...keys]) ?? "computed";
  }

  /** That of the member or `const` which a path ends in. */
  private sortAt(module: SourceModule, path: string[]): Sort | undefined {
    const { syntax } = module;
    if (!(syntax instanceof Syntax)) return "unknown";
    const index = remember(this.indexes, syntax, () => indexOf(syntax));
    const node = index.get(JSON.stringify(path.slice(-2)));
    return node && this.sortOf(module, node);
  }
}

/** Members and constants, by their name after that of their enum or namespace. */
function indexOf({ tree, nodes }: Syntax): Map<string, t.Node> {
  const index = new Map<string, t.Node>();
  for (const node of nodes) {
    if (node.type === "TSEnumDeclaration") {
      for (const member of membersOfDeclaration(node))
        index.set(JSON.stringify([node.id.name, nameOf(member.id)]), member);
    } else if (node.type === "VariableDeclaration" && node.kind === "const") {
      const holder = [...tree.ancestry(node)].find((outer) => outer.type === "TSModuleDeclaration");
      if (!holder && tree.scopeOf(node) !== tree.scope) continue;
      for (const declarator of node.declarations) {
        const [id] = identifiersIn(declarator.id);
        if (id === declarator.id)
          index.set(JSON.stringify(holder ? [nameOf(holder.id), id.name] : [id.name]), declarator);
      }
    }
  }
  return index;
}
