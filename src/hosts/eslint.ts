import type { Diagnostic } from "../syntax/diagnostics.js";
import { mentionsMacro } from "../syntax/source-text.js";
import { remember } from "../modules/collections.js";
import { SCRIPT_FILE, ownFile } from "../modules/files/paths.js";
import type { Module } from "../modules/module.js";
import { mayDeclareEnum, modulesInFile } from "../project/sources/sources.js";
import { findForgottenCalls } from "../project/typescript-enums.js";

/** The part of ESLint's rule context that is used here. The parser's tree is not. */
interface Context {
  filename: string;
  sourceCode: { text: string };
  report(problem: object): void;
}

interface Rule {
  meta: object;
  create(context: object): { Program(): void };
}

interface Config {
  name: string;
  plugins: { enumx: object };
  rules: Record<string, "error" | "warn">;
}

const parsed = new WeakMap<object, Module[]>();

function ruleOf(
  description: string,
  mayApply: (text: string) => boolean,
  find: (module: Module) => Partial<Diagnostic>[],
): Rule {
  return {
    meta: { type: "problem", docs: { description }, schema: [], messages: { found: "{{text}}" } },
    create: (context: Context) => ({
      Program() {
        const { filename, sourceCode } = context;
        if (!mayApply(sourceCode.text)) return;
        const found = remember(parsed, sourceCode, () => modulesInFile(filename, sourceCode.text))
          .filter(({ text }) => mayApply(text))
          .flatMap(find);
        for (const { line = 1, column = 1, end, message } of found) {
          // ESLint counts columns from 0.
          const start = { line, column: column - 1 };
          const loc = end ? { start, end: { ...end, column: end.column - 1 } } : start;
          context.report({ loc, messageId: "found", data: { text: message } });
        }
      },
    }),
  };
}

function errorsIn({ syntaxName, syntaxError, info }: Module): Diagnostic[] {
  // Another parser may read what is no script, such as MDX. A build compiles that first.
  return syntaxError && !SCRIPT_FILE.test(syntaxName) ? [] : info.diagnostics;
}

const { version } = require(ownFile("../package.json")) as { version: string };

const meta = { name: "enumx", version };

const rules = {
  "valid-macro-calls": ruleOf("Report what would fail the build", mentionsMacro, errorsIn),
  "no-unadopted-enum": ruleOf(
    "Report a `declare enum` that no macro call adopts",
    mayDeclareEnum,
    (module) => findForgottenCalls([module]),
  ),
};

const recommended: Config = {
  name: "enumx/recommended",
  plugins: {
    // ESLint refuses two objects under one name, so this is the one that users import.
    get enumx() {
      return module.exports as object;
    },
  },
  rules: { "enumx/valid-macro-calls": "error", "enumx/no-unadopted-enum": "warn" },
};
const configs = { recommended };

/** The ESLint plugin, for flat config. */
export = { meta, rules, configs };
