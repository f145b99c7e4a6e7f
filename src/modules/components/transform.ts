// Expands a component before its compiler sees it, which then gets plain declarations.
import type * as t from "@babel/types";
import { EnumxError } from "../../expand/enumx-error.js";
import { MACRO_SOURCES, mentionsMacro, withoutByteOrderMark } from "../../syntax/source-text.js";
import type { Transformed } from "../../expand/output/apply-to-text.js";
import { transformSource, type SourceOptions } from "../../expand/source.js";
import { nameOf } from "../../syntax/nodes.js";
import { chainMaps } from "../source-maps.js";
import { analyzeModule } from "./analyze.js";
import { blank, canHoldTables, modulesOf, programOf, type ComponentModule } from "./module.js";

export type ComponentOptions = Pick<
  SourceOptions,
  "moduleName" | "typeChecked" | "onPlan" | "readable"
>;

const MAKES_EXPORTS = /\b(exportedEnum|exportMembers)\b/;

export function transformComponent(
  source: string,
  file: string,
  options?: ComponentOptions,
): Transformed | undefined {
  const text = withoutByteOrderMark(source);
  const lastFirst: Transformed[] = [];
  // From the end of the file, so that no edit moves a script that is still to come.
  for (const module of modulesOf(text, file).reverse()) {
    const expanded = expandModule(module, lastFirst[0]?.code ?? text, file, options);
    if (expanded) lastFirst.unshift(expanded);
  }
  return (
    lastFirst[0] && {
      code: lastFirst[0].code,
      get map() {
        return { ...chainMaps(lastFirst.map(({ map }) => map)), sourcesContent: [text] };
      },
    }
  );
}

function expandModule(
  module: ComponentModule,
  text: string,
  file: string,
  options: ComponentOptions | undefined,
): Transformed | undefined {
  if (!mentionsMacro(module.text)) return undefined;
  const [error] = MAKES_EXPORTS.test(module.text) ? analyzeModule(module).diagnostics : [];
  if (error) throw new EnumxError(error, file, text);
  const program = programOf(module);
  if (!("type" in program)) throw new EnumxError(program, file, text);
  const hasRole = (role: string): boolean => module.scripts.some((script) => script.role === role);
  return transformSource(hasRole("setup") ? withoutExportMacros(text, program) : text, {
    ...options,
    filename: file,
    program,
    tables: canHoldTables(module),
  });
}

/**
 * Vue passes every import of `<script setup>` to the template as a value, which these macros are
 * not.
 */
function withoutExportMacros(source: string, { body }: t.Program): string {
  let text = source;
  for (const node of body) {
    if (node.type !== "ImportDeclaration" || !MACRO_SOURCES.includes(node.source.value)) continue;
    for (const [index, specifier] of node.specifiers.entries()) {
      if (!("imported" in specifier) || !MAKES_EXPORTS.test(nameOf(specifier.imported))) continue;
      const start = specifier.start as number;
      const end =
        node.specifiers[index + 1]?.start ?? text.lastIndexOf("}", node.source.start as number);
      text = text.slice(0, start) + blank(text.slice(start, end)) + text.slice(end);
    }
  }
  return text;
}
