#!/usr/bin/env node
import { CommanderError } from "commander";
import { FileError } from "../modules/files/problem.js";
import { createProgram } from "./program.js";
import { printProblems, EXIT_USAGE } from "./terminal.js";

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    // A reader such as `head` has closed the pipe. That is no failure, so the exit code stays.
    if (error.code === "EPIPE") process.exit();
    throw error;
  });
}

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof FileError) printProblems([error.problem]);
    else if (!(error instanceof CommanderError)) console.error(error);
    const isHelp = error instanceof CommanderError && error.exitCode === 0;
    process.exitCode = isHelp ? 0 : EXIT_USAGE;
  });
