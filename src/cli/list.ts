// `enumx list`: prints the listing as text, or as JSON.
import { describe } from "../model/describe.js";
import { RULES } from "../model/kinds.js";
import { decodeValue, printable, toJson, type JsonValue } from "../project/encode.js";
import {
  listProject,
  type ListedAddition,
  type ListedBlock,
  type ListedBlockEnum,
  type ListedEnum,
  type ListedMember,
  type ListedModule,
} from "../project/listing.js";
import { Project } from "../project/sources/project.js";
import { inColumns } from "./columns.js";
import { count, exitCodeFor, printListedProblems, stdout, withProgress } from "./terminal.js";

export interface ListOptions {
  json?: boolean;
  allEnums?: boolean;
}

export function list(paths: string[], { json, allEnums }: ListOptions): number {
  const project = withProgress((onProgress) => new Project(paths, onProgress, allEnums));
  const listing = listProject(project);
  if (json) {
    stdout.write(`${toJson(listing, 2)}\n`);
  } else {
    // Single files may not hold all the additions, so block usage is shown only for folders.
    const blockEnums = project.found.folders.length > 0 ? listing.blockEnums : [];
    const parts = [...listing.modules.map(formatModule), ...blockEnums.map(formatBlockEnum)];
    stdout.write(parts.join("\n") || `No enums in ${count(project.found.files.length, "file")}.\n`);
  }
  printListedProblems(listing.problems);
  return exitCodeFor(listing.problems);
}

function formatModule(module: ListedModule): string {
  const { file, enums, generatedExports, additions } = module;
  const exported = generatedExports.map(({ name }) => name).join(", ");
  return paragraph(file, [
    ...enums.flatMap(enumLines),
    ...(exported ? [`generated exports: ${exported}`] : []),
    ...additions.flatMap(additionLines),
  ]);
}

function formatBlockEnum(blockEnum: ListedBlockEnum): string {
  const { name, file, line, blockLength, numBlocks, blocks } = blockEnum;
  const length = integer(blockLength);
  const layout = length === "0" ? "no blocks" : `${count(numBlocks, "block")} of ${length}`;
  const row = ({ block, first, last, used, filledBy }: ListedBlock): string[] => [
    block === 0 ? "in no block" : `block ${integer(block)}`,
    block === 0 ? "" : `${integer(first)} to ${integer(last)}`,
    block === 0 ? count(used, "member") : `${used} of ${length} used`,
    filledBy.map((filler) => `${filler.file} (${filler.members.length})`).join(", "),
  ];
  const empty =
    numBlocks -
    blocks.filter(({ block }) => block !== 0 && Number(integer(block)) <= numBlocks).length;
  return paragraph(`Blocks of ${quotedIfOdd(name)} (${file}:${line}): ${layout}`, [
    ...inColumns(blocks.map(row)),
    ...(empty > 0 ? [count(empty, "empty block")] : []),
  ]);
}

function enumLines(listed: ListedEnum): string[] {
  const { name, container, kind, base, open, exportedAs, doc, line, unsettled, complete, members } =
    listed;
  const traits = [
    listed.plain ?? RULES[kind].macro,
    ...(base ? [base] : []),
    ...(unsettled ? ["unsettled"] : []),
    ...(open && kind !== "block" ? ["open"] : []),
    ...exportedAs.map((as) => (as === name ? "exported" : `exported as ${quotedIfOdd(as)}`)),
    `line ${line}`,
  ];
  const title = `${[...container, quotedIfOdd(name)].join(".")}: ${traits.join(", ")}`;
  return [
    title,
    ...(doc?.split("\n").map((text) => `  // ${text}`) ?? []),
    ...memberLines(members),
    ...(complete ? [] : ["  and members that only run time knows"]),
  ];
}

function additionLines(addition: ListedAddition): string[] {
  const { macro, target, block, unconditional, line, members } = addition;
  const home = addition.enum ? `${addition.enum.file}:${addition.enum.line}` : "not found";
  const traits = [
    ...(macro === "add" ? [] : [`block ${block === null ? "?" : integer(block)}`]),
    ...(unconditional ? [] : ["if the call runs"]),
    `line ${line}`,
  ];
  const title = `adds to ${addition.enum?.name ?? target} (${home}): ${traits.join(", ")}`;
  return [title, ...memberLines(members)];
}

function memberLines(members: ListedMember[]): string[] {
  const rows = members.map(({ name, value, doc, line }) => [
    quotedIfOdd(name),
    `= ${value === null ? "?" : describe(decodeValue(value))}`,
    `line ${line}`,
    doc === null ? "" : `// ${doc.replace(/\s*\n\s*/g, " ")}`,
  ]);
  return inColumns(rows).map((line) => `  ${line}`);
}

function paragraph(title: string, lines: string[]): string {
  const body = lines.map((line) => `  ${printable(line)}\n`).join("");
  return `${stdout.style("bold", printable(title))}\n${body}`;
}

function quotedIfOdd(name: string): string {
  return /^[\p{ID_Continue}$]+$/u.test(name) ? name : describe(name);
}

function integer(json: JsonValue | null): string {
  return String(decodeValue(json));
}
