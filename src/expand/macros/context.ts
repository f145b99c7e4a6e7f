// What every macro may use while it works on one file.
import type { Diagnostics } from "../../syntax/diagnostics.js";
import type { Tree } from "../../syntax/tree.js";
import type { Output } from "../output/output.js";
import type { Definitions } from "./enum/definitions.js";

/** What the host knows about the file. */
export interface FileOptions {
  /** The file's name in a block registry. It is a function because finding it reads the disk. */
  moduleName?: () => string | undefined;
  /** A type checker will read the result, so each call keeps the type of its plain function. */
  typeChecked?: boolean;
  /** The file is surely TypeScript, so generated code may have a cast. */
  isTypeScript?: boolean;
  /** False where a compiler moves statements apart, so that a look-up table could be out of reach. */
  tables?: boolean;
}

export interface FileContext extends FileOptions {
  tree: Tree;
  output: Output;
  diagnostics: Diagnostics;
  definitions: Definitions;
}
