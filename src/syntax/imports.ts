import type * as t from "@babel/types";
import { isTypeOnly, nameOf, pathOf, plainPattern, stringOf } from "./nodes.js";
import type { Binding } from "./scope.js";
import type { Tree } from "./tree.js";

export type Format = "module" | "commonjs";

/** The variables that CommonJS gives each file. */
export const COMMONJS_NAMES = ["require", "module", "exports", "__dirname", "__filename"];

/** `ns.Op` after `import * as ns from "./ops"` is `{ source: "./ops", path: ["Op"] }`. */
export interface ImportedName {
  source: string;
  path: string[];
}

/** The module of `require("…")`. */
export function requiredBy(tree: Tree, node: t.Node): string | undefined {
  if (node.type !== "CallExpression" || node.arguments.length !== 1) return undefined;
  const { callee } = node;
  if (callee.type !== "Identifier" || callee.name !== "require") return undefined;
  // A `require` from createRequire is a const. A parameter of that name could be any function.
  const kind = tree.likelyBindingOf(callee)?.kind;
  return kind === undefined || kind === "const" ? stringOf(node.arguments[0]) : undefined;
}

/** What `node` is in another module, through `import`, `require` and `const` aliases. */
export function importedNameOf(tree: Tree, node: t.Node): ImportedName | undefined {
  const seen = new Set<Binding>();
  let path: string[] = [];
  for (let next: t.Node | null | undefined = node; next;) {
    const { root, keys } = pathOf(next);
    path = [...keys, ...path];
    const required = requiredBy(tree, root);
    if (required !== undefined) return { source: required, path };

    const binding = tree.bindingOf(root);
    if (!binding || seen.has(binding)) break;
    seen.add(binding);
    if (binding.kind === "import") {
      const imported = importOf(tree, binding.declaration);
      return imported && { source: imported.source, path: [...imported.path, ...path] };
    }
    if (binding.kind !== "const") break;
    const { id, init } = binding.declaration as t.VariableDeclarator;
    if (id !== binding.id) {
      const part = plainPattern(id)?.find((part) => part.id === binding.id);
      if (!part) break;
      path = [part.key, ...path];
    }
    next = init;
  }
  return undefined;
}

/** What an import specifier, or `import x = require("…")`, names. */
export function importOf(tree: Tree, node: t.Node): ImportedName | undefined {
  if (node.type === "TSImportEqualsDeclaration") {
    const { moduleReference } = node;
    if (moduleReference.type !== "TSExternalModuleReference") return undefined;
    return { source: moduleReference.expression.value, path: [] };
  }
  const source = (tree.parentOf(node) as t.ImportDeclaration).source.value;
  return { source, path: importedPath(node) };
}

/** What the specifier of an import or a re-export takes: one export, or with no key the module. */
export function importedPath(specifier: t.Node): string[] {
  if (specifier.type === "ImportSpecifier") return [nameOf(specifier.imported)];
  if (specifier.type === "ExportSpecifier") return [nameOf(specifier.local)];
  return specifier.type.endsWith("DefaultSpecifier") ? ["default"] : [];
}

/** The name of the function of `enumx` that `node` calls. */
export function libraryFunctionOf(tree: Tree, node: t.Node): string | undefined {
  const imported = node.type === "CallExpression" ? importedNameOf(tree, node.callee) : undefined;
  return imported?.source === "enumx" && imported.path.length === 1 ? imported.path[0] : undefined;
}

export function isModuleSyntax(statement: t.Node): boolean {
  return /^(Import|Export\w+)Declaration$/.test(statement.type) && !isTypeOnly(statement);
}

export function formatOf(program: t.Program): Format {
  return program.body.some(isModuleSyntax) ? "module" : "commonjs";
}
