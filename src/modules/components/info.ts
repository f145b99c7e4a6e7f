import type { ModuleInfo } from "../../expand/module-info.js";
import type { Place } from "../../syntax/diagnostics.js";
import { analyzeModule } from "./analyze.js";
import type { ComponentModule } from "./module.js";
import type { Script } from "./scripts.js";

/** The facts as the project sees them: only a module script is sure to run, and just once. */
export function analyzeComponent(component: ComponentModule): ModuleInfo {
  const facts = analyzeModule(component);
  const runsOnLoad = (place: Place): boolean =>
    scriptAt(component, offsetOf(component.text, place))?.role === "module";
  const additions = facts.additions.map((fact) =>
    fact.target.imported && !runsOnLoad(fact) ? { ...fact, unconditional: false } : fact,
  );
  return { ...facts, additions };
}

export function scriptAt({ scripts }: ComponentModule, offset: number): Script | undefined {
  return scripts.find(({ start, end }) => start <= offset && offset < end);
}

function offsetOf(text: string, { line, column }: Place): number {
  const before = text.split(/(?<=\r(?!\n)|[\n\u2028\u2029])/, line - 1);
  return before.join("").length + column - 1;
}
