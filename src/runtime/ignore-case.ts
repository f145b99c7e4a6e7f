import type { Table } from "./table.js";

interface Index {
  /** How many of the table's names it holds; a block enum may have gained more. */
  seen: number;
  byLowerCase: Map<string, string[]>;
}

const indexes = /* @__PURE__ */ new WeakMap<Table, Index>();

export function namesIgnoringCase(table: Table, text: string): string[] {
  let index = indexes.get(table);
  if (!index) indexes.set(table, (index = { seen: 0, byLowerCase: new Map() }));
  const { byLowerCase } = index;
  while (index.seen < table.names.length) {
    const name = table.names[index.seen++]!;
    const key = name.toLowerCase();
    if (!byLowerCase.has(key)) byLowerCase.set(key, []);
    byLowerCase.get(key)!.push(name);
  }
  return byLowerCase.get(text.toLowerCase()) ?? [];
}
