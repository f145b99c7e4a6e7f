// Adds one to an integer, on its decimal text: the cost follows the digits and not the value.

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
type DigitAfter = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "0"];
type DigitBefore = ["9", "0", "1", "2", "3", "4", "5", "6", "7", "8"];

export type Successor<Text> = Text extends "-1"
  ? "0"
  : Text extends `-${infer Size}`
    ? `-${Down<Size> extends `0${infer Shorter}` ? Shorter : Down<Size>}`
    : Up<Text>;

type Up<Text, Last extends Digit = Digit> = Text extends ""
  ? "1"
  : Last extends unknown
    ? Text extends `${infer Head}${Last}`
      ? `${Last extends "9" ? Up<Head> : Head}${DigitAfter[Last]}`
      : never
    : never;

type Down<Text, Last extends Digit = Digit> = Last extends unknown
  ? Text extends `${infer Head}${Last}`
    ? `${Last extends "0" ? Down<Head> : Head}${DigitBefore[Last]}`
    : never
  : never;
