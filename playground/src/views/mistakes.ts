import type { Mistake } from "../expansion/worker.js";
import { byId, element, some } from "./dom.js";

/** Lists the mistakes in place of the steps. With none, the steps come back. */
export function showMistakes(mistakes: Mistake[], goTo: (offset: number) => void): void {
  const draw = ({ line, column, message, span }: Mistake): HTMLElement => {
    const place = element("code", "", `${line}:${column}`);
    const button = element("button", "", place, " ", element("span", "", message));
    button.onclick = () => goTo(span.start);
    return element("li", "", button);
  };
  const { length } = mistakes;
  byId("errors").replaceChildren(...some(mistakes, draw, (text) => element("li", "quiet", text)));
  byId("errors").hidden = length === 0;
  byId("step").hidden = byId("tabs").hidden = length > 0;
  byId("steps-title").textContent = length > 0 ? "Errors" : "Steps";
  byId("verdict").textContent = length > 0 ? `${length} error${length > 1 ? "s" : ""}` : "";
  byId("output-panel").classList.toggle("stale", length > 0);
  byId("blocks-panel").classList.toggle("stale", length > 0);
  byId("staleness").textContent = length > 0 ? "Waiting for source without errors" : "";
}
