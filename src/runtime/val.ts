import type { Value } from "../model/enum.js";

export function val(x: Value): Value {
  return x;
}
