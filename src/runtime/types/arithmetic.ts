// Integer arithmetic for numbering members. It works on decimal text, so its cost grows with the
// number of digits and not with the value.

type Digit = "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9";
type DigitAfter = ["1", "2", "3", "4", "5", "6", "7", "8", "9", "0"];
type DigitBefore = ["9", "0", "1", "2", "3", "4", "5", "6", "7", "8"];

/** Adds one: "9" gives "10", and "-10" gives "-9". */
export type Successor<Text> = Text extends "-1"
  ? "0"
  : Text extends `-${infer Size}`
    ? `-${Decrement<Size> extends `0${infer Shorter}` ? Shorter : Decrement<Size>}`
    : Increment<Text>;

type Increment<Text, Last extends Digit = Digit> = Text extends ""
  ? "1"
  : Last extends unknown
    ? Text extends `${infer Head}${Last}`
      ? `${Last extends "9" ? Increment<Head> : Head}${DigitAfter[Last]}`
      : never
    : never;

type Decrement<Text, Last extends Digit = Digit> = Last extends unknown
  ? Text extends `${infer Head}${Last}`
    ? `${Last extends "0" ? Decrement<Head> : Head}${DigitBefore[Last]}`
    : never
  : never;

type High = "5" | "6" | "7" | "8" | "9";
type Doubled = ["0", "2", "4", "6", "8", "0", "2", "4", "6", "8"];
type DoubledWithCarry = ["1", "3", "5", "7", "9", "1", "3", "5", "7", "9"];

/** The next flag: doubles `Bit` until it is above `Text`, a non-negative integer. */
export type BitAbove<Text, Bit> =
  Order<Bit, Text> extends "above" ? Bit : BitAbove<Text, Twice<Bit>>;

/** Doubles from left to right. A digit gets a carry if the digit after it is 5 or more. */
type Twice<
  Text,
  Done extends string = Text extends `${High}${string}` ? "1" : "",
> = Text extends `${infer Digit extends keyof Doubled & `${number}`}${infer Rest}`
  ? Twice<Rest, `${Done}${(Rest extends `${High}${string}` ? DoubledWithCarry : Doubled)[Digit]}`>
  : Done;

/** Compares two numbers by length, and then by the first digit that differs. */
type Order<Left, Right, SoFar = "equal"> = Left extends `${infer L}${infer LeftRest}`
  ? Right extends `${infer R}${infer RightRest}`
    ? Order<LeftRest, RightRest, SoFar extends "equal" ? DigitOrder<L, R> : SoFar>
    : "above"
  : Right extends ""
    ? SoFar
    : "below";

type DigitOrder<L extends string, R extends string> = L extends R
  ? "equal"
  : "0123456789" extends `${string}${R}${infer Higher}`
    ? Higher extends `${string}${L}${string}`
      ? "above"
      : "below"
    : never;
