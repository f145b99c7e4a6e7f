// Reads the arguments of a macro at run time, as the expander reads their syntax.
import type { Rules } from "../../model/check.js";
import type { Value } from "../../model/enum.js";
import { isValue, problemWithValue } from "../../model/numbering.js";
import {
  isRecord,
  problemWithLabel,
  problemWithOption,
  problemWithOptionName,
  problemWithOptions,
  type OptionName,
  type Options,
} from "../../model/options.js";
import {
  memberPath,
  problemWithEntry,
  problemWithKey,
  problemWithMembers,
} from "../../model/wording.js";
import { isPlainObject, readList, type RawEntry } from "../core/properties.js";
import { definedSpec, type Members } from "../core/spec.js";

export function refuse(context: string, problem: string): never {
  throw TypeError(`${context}: ${problem}`);
}

export function readOptions(given: unknown, rules: Rules, context: string): Options<unknown> {
  const refuseIf = (problem: string | undefined): unknown => problem && refuse(context, problem);
  if (given === undefined) return {};
  refuseIf(problemWithOptions(given));
  const options: Record<string, { value: unknown; node: undefined }> = {};
  for (const [name, value] of Object.entries(given as Record<string, unknown>)) {
    refuseIf(problemWithOptionName(rules, name));
    if (value === undefined) continue;
    refuseIf(problemWithOption(name as OptionName, value));
    options[name] = { value, node: undefined };
  }
  const { labels } = options;
  if (labels) {
    labels.value = Object.entries(labels.value as Record<string, unknown>).map(([name, text]) => {
      refuseIf(problemWithLabel(name, text));
      return { name, text };
    });
  }
  return options;
}

export function readEntries(given: unknown, enumName: string): RawEntry[] {
  if (Array.isArray(given)) {
    return readList(given, isRecord, (entry, _, pairs) =>
      refuse(enumName, problemWithEntry(entry, pairs?.length)),
    );
  }
  if (given === undefined) {
    needsBuild(`${enumName}: the members are undefined. A declare enum`, "as it leaves no object");
  }
  if (!isPlainObject(given)) refuse(enumName, problemWithMembers(given));
  return (definedSpec(given)?.order ?? Object.keys(given)).map((name) => [name, given[name]]);
}

/** Evaluates an entry's value. `earlier` is called only to get the `m` of `(m) => m.A`. */
export function writtenValue(enumName: string, entry: RawEntry, earlier: () => Members): Value {
  const [name, written] = entry;
  const refuseValue = (problem: string): never => refuse(memberPath(enumName, name), problem);
  // A mistyped name would be undefined, which `|` takes for 0.
  const get = (members: Members, key: string | symbol): unknown =>
    typeof key === "symbol" || key in members
      ? members[key as string]
      : refuseValue(
          problemWithKey(key, `the earlier members of ${enumName}`, Object.keys(members)),
        );
  const value: unknown =
    typeof written === "function"
      ? (written as (members: Members) => unknown)(new Proxy(earlier(), { get, set: () => false }))
      : written;
  return isValue(value) ? value : refuseValue(problemWithValue(value));
}

export function needsBuild(what: string, why: string): never {
  throw Error(`${what} needs a build that expands it, ${why}. Set up your toolchain:
  Babel      add "babel-plugin-macros" or "enumx/babel" to plugins
  Next.js    wrap the config in withEnumx, from "enumx/next"
  SWC        take transform from "enumx/swc" (.swcrc alone is not enough)
  bundlers   add the plugin "enumx/vite", "enumx/rollup", "enumx/esbuild", "enumx/webpack" or "enumx/rspack"
  loaders    run "enumx/loader" before the others
  Jest       use babel-jest with the Babel set-up, or the transformer "enumx/jest"
  Node       run node --import enumx/register
  Bun        add the plugin "enumx/bun"
Call it straight from its import of "enumx/macro": one that is stored or re-exported is never expanded.`);
}
