// Every macro in every form, written once and set in each framework's component.

const ONCE = `
import { hasAll, nameOf, names } from "enumx";
import {
  add, addInBlock, blockEnum, cases, enumx, exportedEnum, exportMembers, flagEnum, match,
} from "enumx/macro";
import { Far, Op } from "./far";

export const fruit = exportedEnum([{ apple: 2 }, "banana"]);
export enum Tool {
  /** For lines. */
  Pencil = 5,
  Brush,
}
enumx(Tool);
exportMembers(Tool);
export function toolOf(box: { tool: Tool }): string {
  return nameOf(Tool, box.tool) + match(Tool, box.tool, { Pencil: () => "!", Brush: () => "?" });
}
`;

const EACH_USE = `
const Listed = enumx(["A", "B"]);
const OnlyInMarkup = enumx({ Z: 26 }, { base: "UInt64" });
enum Adopted { A = 3, B }
enumx(Adopted);
declare enum Declared { A = Tool.Brush + 1, B }
enumx(Declared);
const Perm = flagEnum(["Read", "Write", "Exec"]);
declare enum Dirty { Text = 1 << 0, Style = 1 << 3 }
flagEnum(Dirty);
const mayWrite = hasAll(Perm, 3, Perm.Write);
const Late = enumx({ ...Far, Extra: 9 });
const Local = blockEnum(["nop"]);
const { push } = add(Local, ["push"]);
const { gate } = addInBlock(Op, 2, ["gate"]);
const held = { value: Declared.B as Declared };
const matched = match(Declared, held.value, { A: () => "a", B: () => nameOf(Listed, Listed.B) });
const shapes = [{ kind: "dot" }, { kind: "line", length: 12 }];
const length = cases(shapes[1], "kind", { dot: () => 0, line: (line) => line.length });
`;

/** Expressions for the markup, and what each shows. */
const SHOWN = [
  ["apple + fruit.banana + Brush", "11"],
  ["toolOf({ tool: Tool.Brush })", "Brush?"],
  ["OnlyInMarkup.Z", "26"],
  ["names(Adopted).join() + Adopted[4]", "A,BB"],
  ["Object.values(Declared).join()", "7,8"],
  ["nameOf(Perm, 5) + mayWrite + Dirty.Style", "Read | Exectrue8"],
  ["Object.values(Late).join()", "30,9"],
  ["[push, Local.push, gate, Op.gate].join()", "1,1,11,11"],
  ["matched + length", "B12"],
  ["cases(shapes[0], 'kind', { dot: () => '.' })", "."],
  ["match(Adopted, 4, { A: () => 'a', B: () => 'b' })", "b"],
];

export const FORMS_TEXT = SHOWN.map(([, text]) => text).join("|");

const FAR = `import { blockEnum, enumx } from "enumx/macro";
export const Far = enumx({ Away: 30 });
export const Op = blockEnum([], { blockLength: 10, numBlocks: 5 });
`;

const markup = (open, close) =>
  `<p id="forms">${SHOWN.map(([code]) => open + code + close).join("|")}</p>`;

export const FORMS_FILES = {
  "vue/Forms.vue": `<script lang="ts">${ONCE}</script>
<script setup lang="ts">${EACH_USE}</script>
<template>${markup("{{ ", " }}")}</template>`,
  // As an editor on Windows may save it.
  "kit/src/Forms.svelte": `\uFEFF<script module lang="ts">${ONCE}</script>
<script lang="ts">${EACH_USE}</script>
${markup("{", "}")}`.replaceAll("\n", "\r\n"),
  "astro/src/Forms.astro": `---${ONCE}${EACH_USE}---\n${markup("{", "}")}`,
  "vue/far.ts": FAR,
  "kit/src/far.ts": FAR,
  "astro/src/far.ts": FAR,
};
