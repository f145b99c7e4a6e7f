// Each place where a module takes something from another, and how to follow an enum on from there.
import type * as t from "@babel/types";
import { moduleEntries, type ExportEntry, type ImportEntry } from "../../syntax/module-entries.js";
import { keyOf, stringOf, unwrap } from "../../syntax/nodes.js";
import type { EnumPath, ReferenceTracker } from "./references.js";

export interface Import {
  /** Undefined if only run time knows. */
  source: string | undefined;
  /** The export that is taken, unless it is the whole module. */
  name?: string;
  /** Follows an enum into the importer. The path starts at the imported value. */
  follow(path: EnumPath): void;
}

/** Patterns such as `./locales/${name}.json` lead to no enum. */
const DATA_FILE = /\.(json|s?css|svg|png|jpe?g|webp|md|ya?ml)$/;

export function importsIn(tracker: ReferenceTracker): Import[] {
  const { tree } = tracker;
  const { imports, exports, stars } = moduleEntries(tree);
  const ofBinding = ({ local, imported: { source, path }, node }: ImportEntry): Import => ({
    source,
    name: path[0],
    follow: (path) =>
      node.type === "TSImportEqualsDeclaration"
        ? tracker.followAlias(node, local, path)
        : tracker.followBinding(local, path),
  });
  const ofReexport = ({ name, imported }: ExportEntry): Import[] => {
    const follow = (path: EnumPath): void => tracker.exportAs(name, path);
    return imported ? [{ source: imported.source, name: imported.path[0], follow }] : [];
  };
  const ofStar = ({ source }: t.ExportAllDeclaration): Import => ({
    source: source.value,
    follow: (path) => void (path.keys[0] !== "default" && tracker.onExport(path)),
  });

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
    const follow = (path: EnumPath): void => {
      if (value && loader !== "glob") tracker.follow(value, path);
      else path.usage.keysAreSeen = true;
    };
    return [{ source: loader === "glob" ? undefined : stringOf(argument), follow }];
  }

  return [
    ...imports.map(ofBinding),
    ...exports.flatMap(ofReexport),
    ...stars.map(ofStar),
    ...tree.calls.flatMap(ofCall),
  ];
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
