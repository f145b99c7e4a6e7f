// Step 4: from a checked enum to the code that defines it.
import type * as t from "@babel/types";
import type { Edit } from "../../output/output.js";
import { statementOf } from "../../../syntax/statements.js";
import type { EnumTrace } from "../../trace.js";
import type { FileContext } from "../context.js";
import { callFor, definingCall } from "./defining-call.js";
import type { Definition } from "./definitions.js";
import { keepDeclaration, replaceDeclaration, staysDeclared } from "./emit-declaration.js";

/** Makes the whole statement `const` or `export const` of this name. */
export interface DeclareAs {
  name: string;
  exported: boolean;
}

export function emitEnum(
  definition: Definition,
  file: FileContext,
  declareAs?: DeclareAs,
): EnumTrace {
  const edit = replaceCall(definition, file, declareAs);
  return { kind: "enum", call: definition.call, definition, edit };
}

function replaceCall(definition: Definition, file: FileContext, declareAs?: DeclareAs): Edit {
  const { tree, output } = file;
  const { call, declaration } = definition;
  if (declaration) {
    const emit = staysDeclared(definition, file) ? keepDeclaration : replaceDeclaration;
    return emit(definition, declaration, file, !!declareAs?.exported);
  }

  const pieces = callFor(definition, file, definingCall);
  if (!declareAs) return output.replace(call.node, "expression", pieces);
  const head = `${declareAs.exported ? "export " : ""}const ${declareAs.name} = `;
  const statement = statementOf(tree, call.node) as t.Node;
  return output.replace(statement, "statements", [head, ...pieces, ";"]);
}
