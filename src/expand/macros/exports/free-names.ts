// Which names a file still has free for generated exports.
import type * as t from "@babel/types";
import { fail, where } from "../../../syntax/diagnostics.js";
import { isBindingName } from "../../output/code.js";
import { COMMONJS_NAMES, type Format } from "../../../syntax/imports.js";
import { writtenExports, type WrittenExports } from "../../../syntax/module-entries.js";
import type { Tree } from "../../../syntax/tree.js";
import { isWritten } from "../../../syntax/uses.js";

/** Valid names that `exports` cannot take. */
const UNEXPORTABLE = ["__proto__", "__esModule"];

export class ExportNames {
  readonly written: WrittenExports;
  private readonly isCommonJs: boolean;
  private readonly exported: Map<string, t.Node>;
  private readonly generated = new Map<string, t.Node>();

  /** `usedGlobals` are those that values have relied on so far. */
  constructor(
    private readonly tree: Tree,
    format: Format,
    private readonly usedGlobals: ReadonlySet<string>,
  ) {
    this.written = writtenExports(tree);
    this.isCommonJs = format === "commonjs";
    const relevant = this.written.list.filter(({ commonJs }) => !!commonJs === this.isCommonJs);
    this.exported = new Map(relevant.map(({ name, node }) => [name, node]));
  }

  /** Takes `name` for a new top-level binding and export. `what` names its owner in messages. */
  claim(name: string, what: string, node: t.Node): void {
    const { tree } = this;
    const refuse = (why: string): never => fail(node, `${what} cannot be exported: ${why}`);
    const isReserved =
      UNEXPORTABLE.includes(name) || (this.isCommonJs && COMMONJS_NAMES.includes(name));
    if (isReserved || !isBindingName(name)) {
      refuse(`${JSON.stringify(name)} is no valid binding. Rename it.`);
    }
    const other =
      tree.scope.bindings.get(name)?.id ??
      tree.scope.maybeBinding(name) ??
      this.generated.get(name);
    if (other) refuse(`${name} is already bound at ${where(other)}. Rename one.`);
    if (this.usedGlobals.has(name)) refuse(`an enum's value uses the global ${name}. Rename it.`);
    this.requireNotExported(name, what, node);
    const write = tree.globals.get(name)?.find((use) => isWritten(tree, use));
    if (write)
      fail(write, `${what} cannot be written: members are constants. Use another variable.`);
    this.generated.set(name, node);
    tree.names.add(name);
  }

  requireNotExported(name: string, what: string, node: t.Node): void {
    const other = this.exported.get(name);
    if (other) fail(node, `${what} is already exported at ${where(other)}. Rename or remove one.`);
  }

  /** Where a CommonJS file has its exports. */
  get exportsObject(): string {
    return this.written.replacement ? "module.exports" : "exports";
  }

  requireExportsKept(macro: string, statement: t.Node): void {
    const { tree } = this;
    const { replacement } = this.written;
    // esbuild opens its CommonJS with such a replacement, which takes more exports as well.
    const isFromEsbuild =
      replacement?.type === "AssignmentExpression" &&
      replacement.right.type === "CallExpression" &&
      replacement.right.callee.type === "Identifier" &&
      replacement.right.callee.name === "__toCommonJS" &&
      tree.orderOf(replacement) < tree.orderOf(statement);
    if (
      replacement &&
      !isFromEsbuild &&
      (this.isCommonJs || replacement.type === "TSExportAssignment")
    ) {
      fail(
        replacement,
        `This replaces the exports object, so the exports of ${macro} would be lost. Add to it instead, as in exports.name = value.`,
      );
    }
    const shadow = this.isCommonJs && this.tree.scope.bindings.get("exports");
    if (shadow) fail(shadow.id, `This hides the exports object that ${macro} needs. Rename it.`);
  }
}
