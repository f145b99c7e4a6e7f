// A counterpart of each use of @cases in the README of SumTypes.jl.
import { ATTEMPT, resultOf } from "../../support/branching.js";

test("variants with no data: an arm that throws, and a variant with no arm", () => {
  const code = `${ATTEMPT}const refuse = () => { throw new Error("Too wet."); };
    const plan = (sky) => cases({ sky }, "sky", { sun: () => "walk", snow: () => "ski", rain: refuse });
    const partial = (sky) => cases({ sky }, "sky", { sun: () => "walk", snow: () => "ski" });
    export default [plan("snow"), attempt(() => plan("rain")), partial("snow"), attempt(() => partial("rain"))];`;
  expect(resultOf(code)).toEqual([
    "ski",
    "Error: Too wet.",
    // Julia refuses this call too. Here the missing arm is a type error.
    "ski",
    expect.stringContaining('RangeError: cases has no arm for "rain"'),
  ]);
});

test("a generic variant's data is taken apart", () => {
  const code = `type Either<A, B> = { side: "left"; left: A } | { side: "right"; right: B };
    const size = (x: Either<number, string>) =>
      cases(x, "side", { left: ({ left }) => left * 2, right: ({ right }) => right.length });
    export default [size({ side: "left", left: 4 }), size({ side: "right", right: "abc" })];`;
  expect(resultOf(code)).toEqual([8, 3]);
});

test("several variants share an arm: by the fallback, one by one, or with their data", () => {
  const code = `const isZero = (e) => cases(e, "op", { zero: () => true }, () => false);
    const no = () => false;
    const isZeroInFull = (e) => cases(e, "op", { zero: () => true, name: no, minus: no, sum: no, product: no });
    const both = ({ a, b }) => names(a) + names(b);
    const names = (e) =>
      cases(e, "op", { zero: () => 0, name: () => 1, minus: ({ a }) => names(a), sum: both, product: both });
    const zero = { op: "zero" }, x = { op: "name" };
    const whole = { op: "sum", a: { op: "product", a: x, b: { op: "minus", a: x } }, b: zero };
    export default [zero, x, whole].map((e) => [isZero(e), isZeroInFull(e), names(e)]);`;
  expect(resultOf(code)).toEqual([
    [true, true, 0],
    [false, false, 1],
    [false, false, 2],
  ]);
});

test("custom printing, in a short and a long form", () => {
  const code = `const Suit = enumx(["Heart", "Spade"]), out = [];
    class Card {
      constructor(public suit) {}
      toString() { return cases(this, "suit", { [Suit.Heart]: () => "♥", [Suit.Spade]: () => "♠" }); }
      print() { cases(this, "suit", { [Suit.Heart]: () => out.push("hearts"), [Suit.Spade]: () => out.push("spades") }); }
    }
    new Card(Suit.Spade).print();
    export default [\`\${new Card(Suit.Heart)}\`, out];`;
  expect(resultOf(code)).toEqual(["♥", ["spades"]]);
});

test("each element of a list becomes the next variant", () => {
  const code = `const jobs = [{ is: "new", id: 1 }, { is: "running", id: 2, tries: 1 }, { is: "failed", id: 3, tries: 2 }, { is: "done", id: 4 }];
    for (let i = 0; i < jobs.length; i++) {
      jobs[i] = cases(jobs[i], "is", {
        new: ({ id }) => ({ is: "running", id, tries: 1 }),
        running: ({ id, tries }) => ({ is: "failed", id, tries }),
        failed: ({ id, tries }) => ({ is: "done", id, note: tries % 2 ? "odd" : "even" }),
        done: ({ id }) => ({ is: "new", id: id + 10 }),
      });
    }
    export default jobs;`;
  expect(resultOf(code)).toEqual([
    { is: "running", id: 1, tries: 1 },
    { is: "failed", id: 2, tries: 1 },
    { is: "done", id: 3, note: "even" },
    { is: "new", id: 14 },
  ]);
});
