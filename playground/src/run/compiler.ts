// A worker that makes CommonJS of the expansion. Lighter tools drop namespaces or change enums.
import type TypeScript from "typescript";
import compilerUrl from "typescript/lib/typescript.js?url";
import { answerWith } from "../background.js";

declare function importScripts(url: string): void;
declare const ts: typeof TypeScript;

importScripts(compilerUrl);

answerWith(
  (code) =>
    ts.transpileModule(code, {
      fileName: "playground.ts",
      compilerOptions: {
        target: ts.ScriptTarget.ES2022,
        module: ts.ModuleKind.CommonJS,
        moduleDetection: ts.ModuleDetectionKind.Force,
        esModuleInterop: true,
      },
    }).outputText,
);
