// Each place where a module takes something from another, and how to follow an enum on from there.
import type * as t from "@babel/types";
import { importOf } from "../../syntax/imports.js";
import { isTypeOnly, keyOf, nameOf, stringOf, unwrap } from "../../syntax/nodes.js";
import type { Tree } from "../../syntax/tree.js";
import type { Trail, Uses } from "./uses.js";

export interface Import {
  /** Undefined if only run time knows. */
  source: string | undefined;
  /** The export that is taken, unless it is the whole module. */
  name?: string;
  /** The trail starts at what is taken. */
  follow(trail: Trail): void;
}

/** Patterns such as `./locales/${name}.json` lead to no enum. */
const DATA_FILE = /\.(json|s?css|svg|png|jpe?g|webp|md|ya?ml)$/;

export function importsIn(tree: Tree, uses: Uses, onExport: (trail: Trail) => void): Import[] {
  const exportAs =
    (name: string) =>
    ({ usage, keys }: Trail) =>
      onExport({ usage, keys: [name, ...keys] });

  function ofStatement(node: t.Statement): Import[] {
    if (isTypeOnly(node)) return [];
    if (node.type === "ExportAllDeclaration") {
      return [
        {
          source: node.source.value,
          follow: (trail) => void (trail.keys[0] !== "default" && onExport(trail)),
        },
      ];
    }
    if (node.type === "TSImportEqualsDeclaration") {
      const source = importOf(tree, node)?.source;
      return source === undefined
        ? []
        : [{ source, follow: (trail) => uses.followAlias(node, node.id, trail) }];
    }
    if (node.type !== "ImportDeclaration" && node.type !== "ExportNamedDeclaration") return [];
    const source = node.source?.value;
    if (source === undefined) return [];
    return node.specifiers
      .filter((specifier) => !isTypeOnly(specifier))
      .map((specifier) => {
        if ("exported" in specifier) {
          const name = specifier.type === "ExportSpecifier" ? nameOf(specifier.local) : undefined;
          const taken = specifier.type === "ExportDefaultSpecifier" ? "default" : name;
          return { source, name: taken, follow: exportAs(nameOf(specifier.exported)) };
        }
        const name = importOf(tree, specifier)?.path[0];
        return { source, name, follow: (trail) => uses.followBinding(specifier.local, trail) };
      });
  }

  function ofCall(call: t.CallExpression | t.ImportExpression): Import[] {
    const isImport = call.type === "ImportExpression";
    const argument = isImport ? call.source : call.arguments[0];
    const loader = isImport ? "import" : loaderName(call.callee);
    if (!argument || !loader) return [];
    const last =
      argument.type === "TemplateLiteral" ? argument.quasis.at(-1)?.value.raw : stringOf(argument);
    if (DATA_FILE.test(last ?? "")) return [];
    const { parent } = tree.contextOf(call);
    const value =
      parent.type === "AwaitExpression" ? parent : loader === "require" ? call : undefined;
    const follow = (trail: Trail): void => {
      if (value && loader !== "glob") uses.follow(value, trail);
      else trail.usage.keysAreSeen = true;
    };
    return [{ source: loader === "glob" ? undefined : stringOf(argument), follow }];
  }

  return [...tree.program.body.flatMap(ofStatement), ...tree.calls.flatMap(ofCall)];
}

function loaderName(callee: t.Node): "import" | "require" | "glob" | undefined {
  const node = unwrap(callee);
  if (node.type === "Import") return "import";
  if (node.type === "Identifier") return node.name === "require" ? "require" : undefined;
  if (node.type !== "MemberExpression") return undefined;
  const { object } = node;
  const key = keyOf(node) ?? "";
  const isLoader =
    object.type === "MetaProperty" || (object.type === "Identifier" && object.name === "require");
  if (isLoader) return key === "resolve" ? undefined : "glob";
  // As in `jest.requireActual` and `vi.importActual`.
  return /^(import|require)(Actual|Mock)$/.exec(key)?.[1] as "import" | "require" | undefined;
}
