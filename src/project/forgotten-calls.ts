import type * as t from "@babel/types";
import { placeOf } from "../syntax/diagnostics.js";
import { problemAt, type Problem } from "../modules/files/problem.js";
import { DECLARATION_FILE } from "./sources/find-files.js";
import type { Project } from "./sources/project.js";
import { adoptingCallOf, bindingOfEnum, Syntax } from "./sources/syntax.js";

/** Such an enum compiles, and is missing at run time. That of a `const enum` is never looked for. */
export function findForgottenCalls(project: Project): Problem[] {
  return project.declarers.flatMap(({ file, syntax }) => {
    if (!(syntax instanceof Syntax) || DECLARATION_FILE.test(file)) return [];
    const { tree, enums } = syntax;
    // Beside an ordinary block of the same enum, it only adds to the type.
    const exists = (node: t.TSEnumDeclaration): boolean =>
      enums.some(
        (other) => !other.declare && bindingOfEnum(tree, other) === bindingOfEnum(tree, node),
      );
    return enums
      .filter((node) => node.declare && !node.const && !adoptingCallOf(tree, node) && !exists(node))
      .map((node) => {
        const { name } = node.id;
        const message = `${name} is only declared, so it does not exist at run time. Write enumx(${name}) under it, or move it to a .d.ts file if other code supplies it.`;
        return problemAt("warning", file, placeOf(node), message);
      });
  });
}
