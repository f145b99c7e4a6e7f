export interface Example {
  /** The name of its two files in examples/. Links contain it. */
  id: string;
  title: string;
  source: string;
  julia: string;
  /** Where the Julia macro comes from. */
  origin: string;
}

const FILES = import.meta.glob<string>("../examples/*.{ts,jl}", {
  query: "?raw",
  import: "default",
  eager: true,
});

function example(id: string, title: string, origin: string): Example {
  const read = (extension: string): string => FILES[`../examples/${id}.${extension}`] as string;
  return { id, title, origin, source: read("ts").trimEnd(), julia: read("jl").trimEnd() };
}

export const DEFAULT_EXAMPLE = example("enumx", "enumx: a scoped enum", "EnumX.jl");

export const EXAMPLES = [
  DEFAULT_EXAMPLE,
  example("declaration", "enumx: a TypeScript enum", "EnumX.jl"),
  example("flag-enum", "flagEnum: bit flags", "BitFlags.jl"),
  example("match", "match: branch on a member", "SumTypes.jl"),
  example("cases", "cases: branch on a tag", "SumTypes.jl"),
  example("exported-enum", "exportedEnum: bare names", "Base"),
  example("export-members", "exportMembers: exports only", "EnumX.jl"),
  example("block-enum", "blockEnum and add: grow it", "BlockEnums.jl"),
  example("add-in-block", "addInBlock: a block each", "BlockEnums.jl"),
  example("run-time", "A value left to run time", "EnumX.jl"),
  example("mistakes", "Mistakes that the build finds", "EnumX.jl"),
];
