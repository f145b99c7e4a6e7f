// What an enum carries under its symbol. Generated code writes it and every copy of this library
// in a program reads it, so a field never changes its meaning.
import { DEFAULT_BASE, type BaseName } from "./base.js";
import type { Checked } from "./check.js";
import type { Kind } from "./enum.js";
import type { Options } from "./options.js";

/** The part of it that is plain data. */
export interface Settings {
  name: string;
  /** Absent for a scoped enum. */
  kind?: Exclude<Kind, "scoped">;
  base?: BaseName;
  typeName?: string;
  open?: true;
  /** The members in declared order, where `Object.keys` does not give just that. */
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

/** What only a build knows of a call that it leaves to run time. */
export interface BuildInfo extends Pick<Settings, "docs" | "doc" | "module"> {
  name?: string;
  /** The members of an `enum` declaration, as against what a namespace merges into it. */
  declared?: string[];
  /** The result is not used, so the call is there for its argument's sake. */
  inPlace?: true;
}

/** Defaults are left out: these bytes ship with every enum. */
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
