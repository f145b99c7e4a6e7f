import { enumx } from "enumx/macro";
import { baseType, names } from "enumx";

enum Level {
  Debug = 10,
  Info = 20,
  Warn,
}
// One call adopts it. Its values and its type stay.
enumx(Level, { base: "UInt8" });

console.log(Level.Warn, Level[20]);
console.log(names(Level), baseType(Level));
