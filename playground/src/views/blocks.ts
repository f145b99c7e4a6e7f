import type { Entry } from "../../../src/model/enum.js";
import type { BlockMap, Stretch } from "../expansion/block-map.js";
import { byId, element, some, type Child } from "./dom.js";

/** A longer block is drawn as one bar, not a slot for each value. */
const MOST_SLOTS = 20;

export function showBlocks(maps: BlockMap[]): void {
  byId("blocks-panel").hidden = maps.length === 0;
  byId("blocks").replaceChildren(...some(maps, drawMap));
}

function drawMap(map: BlockMap): HTMLElement {
  const { name, stretches, outside, pending, changedBy } = map;
  const cards = element("div", "cards", ...some(stretches, (one) => drawStretch(one, map)));
  const addLoose = (title: string, members: Entry[]): void => {
    if (members.length === 0) return;
    cards.append(element("div", "card loose", element("h4", "", title), drawMembers(members)));
  };
  addLoose(stretches.length > 0 ? "In no active block" : "Members", outside);
  addLoose(
    "Numbered at run time",
    pending.map((name) => ({ name })),
  );
  const heading = element("h3", "", name, " ", element("span", "quiet", layoutOf(map)));
  const drawn = element("article", "", heading, cards);
  if (changedBy.length > 0) {
    const calls = changedBy.join(" and ");
    drawn.append(element("p", "quiet", `Not drawn: what ${calls} will do at run time.`));
  }
  return drawn;
}

function layoutOf({ blockLength }: BlockMap): string {
  if (blockLength === undefined) return "is left to run time, so it cannot be drawn";
  return blockLength ? `blocks of ${blockLength}` : "no block length";
}

function drawStretch(stretch: Stretch, map: BlockMap): HTMLElement {
  const { blocks, values, members } = stretch;
  const title = blocks[0] === blocks[1] ? `Block ${blocks[0]}` : `Blocks ${blocks.join("–")}`;
  const fill = members.length > 0 ? `${members.length} of ${map.blockLength}` : "empty";
  return element(
    "div",
    "card",
    element("h4", "", title, " ", element("span", "quiet", values.join("–"))),
    element("div", "fill", drawGauge(stretch, Number(map.blockLength)), element("span", "", fill)),
    drawMembers(members),
  );
}

function drawGauge({ values: [first], members }: Stretch, length: number): HTMLElement {
  if (length > MOST_SLOTS || members.length === 0) {
    const bar = element("i", "taken");
    bar.style.width = `${(100 * members.length) / length}%`;
    return element("div", "gauge whole", ...(members.length > 0 ? [bar] : []));
  }
  const taken = new Set(members.map(({ value }) => Number(BigInt(value) - BigInt(first))));
  const slots = Array.from({ length }, (_, slot) => element("i", taken.has(slot) ? "taken" : ""));
  return element("div", "gauge", ...slots);
}

function drawMembers(members: Entry[]): HTMLElement {
  const drawMember = ({ name, value }: Entry): Child =>
    element("li", "", name, " ", element("span", "tok-number", String(value ?? "")));
  return element("ul", "", ...some(members, drawMember, (text) => element("li", "quiet", text)));
}
