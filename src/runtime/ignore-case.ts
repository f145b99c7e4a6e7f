import type { Table } from "./table.js";

export function namesIgnoringCase(table: Table, text: string): string[] {
  const folded = (table.folded ??= { seen: 0, names: new Map<string, string[]>() });
  const like = (name: string): string[] => folded.names.get(name.toLowerCase()) ?? [];
  // A block enum may have gained names.
  for (const name of table.names.slice(folded.seen)) {
    folded.names.set(name.toLowerCase(), like(name).concat(name));
  }
  folded.seen = table.names.length;
  return like(text);
}
