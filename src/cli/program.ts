// The commands, their options and their help.
import { Command, Option } from "commander";
import { DECLARATION_FILE, ownFile } from "../modules/files/paths.js";
import { adopt, type AdoptOptions } from "./adopt.js";
import { check, type CheckOptions } from "./check.js";
import { expand, type ExpandOptions } from "./expand.js";
import { expandTree } from "./expand-tree.js";
import { list, type ListOptions } from "./list.js";
import { types, type TypesOptions } from "./types.js";

const PATHS = "files and folders (default: this folder, less node_modules and what git ignores)";
const ALL_ENUMS = "also take plain TypeScript enums, which no macro adopts";

export function createProgram(): Command {
  const { version } = require(ownFile("../package.json")) as { version: string };
  const program = new Command("enumx")
    .description(
      "Adopt, see, list and guard the enums of a project. It reads source, and runs none.",
    )
    .version(version, "-v, --version")
    .showHelpAfterError("Add --help for the options and examples.")
    .exitOverride()
    .addHelpText(
      "after",
      examples({
        "adopt src": "show how to adopt these TypeScript enums",
        "expand --steps src/fruit.ts": "what each step of the macro does",
        "list src": "what these modules define",
        "check --lock enums.lock": "fail if a value has changed",
        "types --watch": "tell TypeScript of generated exports",
      }) + "\n\nExit code: 0 if all is well, 1 for findings, 2 for a wrong call.",
    );

  program
    .command("adopt")
    .description("add enumx(E) under each TypeScript enum that stays the same with it")
    .argument("[paths...]", PATHS)
    .option("--write", "change the files; without it, only print a diff")
    .option("--erasable", "write declare enum with every value, which needs a build set-up")
    .option("--keep-const", "leave every const enum as it is")
    .option("--exclude <glob>", "leave these files unchanged; may be repeated", collect)
    .addHelpText(
      "after",
      examples({
        adopt: "see what would change",
        "adopt src --write": "change it",
        'adopt --keep-const --exclude "src/legacy/**"': "leave some as they are",
        "adopt --write --erasable": "for erasableSyntaxOnly",
      }),
    )
    .action((paths: string[], options: AdoptOptions) => {
      process.exitCode = adopt(paths, options);
    });

  program
    .command("expand")
    .description("print a module with its macros expanded, or write a whole tree")
    .argument(
      "<paths...>",
      "a source file, or - for standard input; with --out-dir, files and folders",
    )
    .option("--steps", "first show what read, evaluate, check, emit and inline gave for each call")
    .option("--filename <name>", "the name of standard input, which picks its syntax")
    .addOption(
      new Option(
        "--out-dir <folder>",
        "write the paths there, expanded, for tsc, swc or Deno",
      ).conflicts(["steps", "filename"]),
    )
    .option("--watch", "with --out-dir, keep the folder current")
    .addHelpText(
      "after",
      examples({
        "expand src/fruit.ts": "the expanded module",
        "expand --steps src/fruit.ts": "and how it came about",
        "expand - --filename a.tsx < a.tsx": "from standard input",
        "expand src --out-dir expanded": "a tree, for a compiler",
      }),
    )
    .action(async (paths: string[], options: ExpandOptions, command: Command) => {
      const { outDir, watch, filename } = options;
      if (outDir === "" || (outDir && paths.includes("-")))
        command.error("error: --out-dir needs a folder, and takes no standard input");
      if (!outDir && (watch || paths.length > 1))
        command.error("error: --watch and several paths need --out-dir <folder>");
      const file = paths[0] as string;
      if (filename !== undefined && file !== "-")
        command.error("error: --filename names standard input, so give - as the file");
      process.exitCode = outDir ? expandTree(paths, outDir, watch) : await expand(file, options);
    });

  program
    .command("list")
    .description("list enums, generated exports, and members added to block enums")
    .argument("[paths...]", PATHS)
    .option("--all-enums", ALL_ENUMS)
    .option("--json", "print JSON, format version 1")
    .addHelpText(
      "after",
      examples({
        "list src/gates.ts": "what one module defines and adds",
        "list packages": "also who fills each block",
        "list --json > enums.json": "for other tools",
      }),
    )
    .action((paths: string[], options: ListOptions) => {
      process.exitCode = list(paths, options);
    });

  program
    .command("check")
    .description("report every expansion error, clashes between modules, and changed values")
    .argument("[paths...]", PATHS)
    .option("--all-enums", ALL_ENUMS)
    .option(
      "--lock <file>",
      "fail if a value in this lock file has changed its meaning or its base",
    )
    .option("--update", "write the lock file, unless there are errors; joins a merge conflict")
    .addOption(
      new Option("--frozen", "fail if --update would change the lock file").conflicts("update"),
    )
    .option(
      "--accept <name>",
      "with --update, record a deliberate change to Enum.Member, Enum:base, Enum:flags, Enum:aliases or all of Enum; may be repeated",
      collect,
    )
    .addHelpText(
      "after",
      examples({
        check: "errors and clashes",
        "check --lock enums.lock --update": "record the values",
        "check --lock enums.lock --update --all-enums": "of plain enums too",
        "check --lock enums.lock": "hold the source to them",
        "check --lock enums.lock --frozen": "in CI",
        "check --lock enums.lock --update --accept Fruit.Kiwi": "change one",
      }),
    )
    .action((paths: string[], options: CheckOptions, command: Command) => {
      if (options.update && !options.lock) command.error("error: --update needs --lock <file>");
      if (options.frozen && !options.lock) command.error("error: --frozen needs --lock <file>");
      if (options.lock === "") command.error("error: --lock needs the name of a file");
      if (options.accept && !options.update) command.error("error: --accept needs --update");
      process.exitCode = check(paths, options);
    });

  program
    .command("types")
    .description("write the declarations for exportedEnum and exportMembers")
    .argument("[paths...]", PATHS)
    .option("-o, --out <file>", "the file to write (default: enumx-env.d.ts, in src if it exists)")
    .addOption(new Option("--check", "write nothing; fail if the file is stale").conflicts("watch"))
    .option("--watch", "keep the file current")
    .addHelpText(
      "after",
      examples({
        types: "write it once",
        "types --check": "in CI",
        "types lib --out lib/enums.d.ts --watch": "while editing",
      }),
    )
    .action((paths: string[], options: TypesOptions, command: Command) => {
      if (options.out !== undefined && !DECLARATION_FILE.test(options.out))
        command.error("error: --out must end in .d.ts, .d.mts or .d.cts");
      process.exitCode = types(paths, options);
    });

  return program;
}

/** For an option that may be repeated. */
function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function examples(purposes: Record<string, string>): string {
  const width = Math.max(...Object.keys(purposes).map(({ length }) => length));
  const lines = Object.entries(purposes).map(
    ([call, purpose]) => `  enumx ${call.padEnd(width)}  # ${purpose}`,
  );
  return `\nExamples:\n${lines.join("\n")}`;
}
