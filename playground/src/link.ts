// The page's state as a link's fragment, which a browser sends to no server.
import { STEP_NAMES, type StepName } from "../../src/expand/explain/explanation.js";
import { DEFAULT_EXAMPLE, EXAMPLES, type Example } from "./examples.js";

export interface State {
  /** The example that the source began as. */
  example: Example;
  step: StepName;
  source: string;
}

const LONGEST_FRAGMENT = 32_000;
const MOST_BYTES = 200_000;
/** Unlike raw deflate it has a checksum, so a damaged link cannot open as other source. */
const FORMAT = "deflate";

export class OversizedLink extends Error {}

export function stateOf(example: Example, step: StepName = "read"): State {
  return { example, step, source: example.source };
}

export async function toFragment({ example, step, source }: State): Promise<string> {
  const fields = new URLSearchParams();
  if (source !== example.source) {
    // JSON keeps half of a surrogate pair, which UTF-8 alone would replace.
    const text = new Blob([JSON.stringify(source)]);
    if (text.size > MOST_BYTES) throw new OversizedLink();
    fields.set("source", toBase64(await through(new CompressionStream(FORMAT), text)));
  }
  fields.set("step", step);
  // Last, so that a link that is cut anywhere lacks it.
  fields.set("example", example.id);
  return withinLimit(`#${fields}`);
}

/** Throws for a link that is damaged or too large. */
export async function fromFragment(fragment: string): Promise<State> {
  if (fragment === "") return stateOf(DEFAULT_EXAMPLE);
  const fields = new URLSearchParams(withinLimit(fragment).slice(1));
  const example = EXAMPLES.find(({ id }) => id === fields.get("example"));
  const step = STEP_NAMES.find((name) => name === (fields.get("step") ?? "read"));
  const isKnown = (key: string): boolean => ["example", "step", "source"].includes(key);
  if (!example || !step || ![...fields.keys()].every(isKnown)) throw Error("Unknown fields.");

  const packed = fields.get("source");
  if (packed === null) return stateOf(example, step);
  const bytes = await through(new DecompressionStream(FORMAT), new Blob([fromBase64(packed)]));
  const source: unknown = JSON.parse(new TextDecoder().decode(bytes));
  if (typeof source !== "string") throw Error("The source is no text.");
  return { example, step, source };
}

function withinLimit(fragment: string): string {
  if (fragment.length > LONGEST_FRAGMENT) throw new OversizedLink();
  return fragment;
}

/** Stops at the limit, since a short link can unpack to a thousand times its length. */
async function through(transform: GenericTransformStream, input: Blob): Promise<Uint8Array> {
  const bytes = new Uint8Array(MOST_BYTES);
  let length = 0;
  const write = (chunk: Uint8Array): void => {
    if (length + chunk.length > MOST_BYTES) throw new OversizedLink();
    bytes.set(chunk, length);
    length += chunk.length;
  };
  await input.stream().pipeThrough(transform).pipeTo(new WritableStream({ write }));
  return bytes.subarray(0, length);
}

function toBase64(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}
