// The spec is the description that an enum carries under `Symbol.for("enumx")`. Generated code
// writes it and every copy of this library in a program reads it, so a field never changes its
// meaning.
import { DEFAULT_BASE, type BaseName } from "./base.js";
import type { Checked } from "./check.js";
import type { Kind } from "./enum.js";
import type { Options } from "./options.js";

/** The fields of the spec that are plain data. */
export interface Settings {
  name: string;
  /** Absent for a scoped enum. */
  kind?: Exclude<Kind, "scoped">;
  base?: BaseName;
  typeName?: string;
  open?: true;
  /** The names in declared order. Absent where `Object.keys` gives exactly that list. */
  order?: string[];
  labels?: Record<string, string>;
  docs?: Record<string, string>;
  doc?: string;
  blockLength?: number | bigint;
  numBlocks?: number;
  compactShow?: boolean;
  /** Whether the members of a block enum get the value-to-name keys of a TypeScript enum. */
  reverse?: true;
  /** Whether those keys are enumerable. */
  reverseKeys?: true;
  module?: string;
}

/** What the build passes to a macro call that it leaves to run time. Generated code holds it. */
export interface BuildInfo extends Pick<Settings, "docs" | "doc" | "module"> {
  name?: string;
  /** The members of an `enum` declaration, without the keys that a namespace merges into it. */
  declared?: string[];
  /** The call's result is unused, so its purpose is to turn its argument into an enum. */
  inPlace?: true;
}

/** Leaves out the defaults, because these bytes ship with every enum. */
export function settingsOf(
  checked: Checked<unknown>,
  { options, declared }: { options: Options<unknown>; declared: boolean },
  { docs, doc, module }: BuildInfo,
): Settings {
  const { kind, base, members } = checked;
  const isBlock = kind === "block";
  const names = members.map(({ name }) => name);
  const keepsDocs = options.docs?.value;
  return withoutUnset({
    name: checked.name,
    kind: kind !== "scoped" && !isBlock && kind,
    base: base !== DEFAULT_BASE && base,
    typeName: options.typeName?.value,
    open: checked.open && !isBlock,
    order: objectWouldReorder(names) && names,
    labels:
      options.labels && Object.fromEntries(options.labels.value.map((it) => [it.name, it.text])),
    docs: keepsDocs && (docs ?? {}),
    doc: keepsDocs && doc,
    blockLength: checked.blockLength,
    numBlocks: checked.numBlocks,
    compactShow: options.compactShow?.value,
    reverse: isBlock && declared,
    reverseKeys: options.reverseKeys?.value,
    module: isBlock && module,
  }) as Settings;
}

export function withoutUnset(fields: object): object {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value));
}

/** An object lists keys that are array indices first. */
function objectWouldReorder(names: string[]): boolean {
  if (!names.some((name) => /^\d+$/.test(name))) return false;
  const keys = Object.keys(Object.fromEntries(names.map((name) => [name, 0])));
  return keys.some((key, index) => key !== names[index]);
}
