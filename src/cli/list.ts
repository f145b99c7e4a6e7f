import { toJson } from "../project/json.js";
import { listProject } from "../project/listing.js";
import { formatBlockEnum, formatModule } from "./listing-text.js";
import { readProject } from "./read-project.js";
import { count, exitCodeFor, formatProblem } from "./report.js";
import { stderr, stdout } from "./terminal.js";

export interface ListOptions {
  json?: boolean;
}

export function list(paths: string[], { json }: ListOptions): number {
  const project = readProject(paths);
  const listing = listProject(project);
  if (json) {
    stdout.write(`${toJson(listing, 2)}\n`);
  } else {
    // From single files, it cannot be said how full a block is.
    const blockEnums = project.found.folders.length > 0 ? listing.blockEnums : [];
    const parts = [
      ...listing.modules.map((module) => formatModule(module, stdout)),
      ...blockEnums.map((blockEnum) => formatBlockEnum(blockEnum, stdout)),
    ];
    stdout.write(parts.join("\n") || `No enums in ${count(project.found.files.length, "file")}.\n`);
  }
  stderr.write(listing.problems.map((problem) => formatProblem(problem, stderr)).join(""));
  return exitCodeFor(listing.problems);
}
