import { PRELUDE, runEveryWay } from "../support/hosts.js";

test("by value, the text is exactly what String gives", () => {
  runEveryWay(`${PRELUDE}
    const byValue = (E, ...texts) => texts.map((text) => tryParse(E, text, { by: "value" }));
    const N = enumx({ Zero: 0, One: 1, Low: -2 }, { name: "N" });
    expect(byValue(N, "0", "1", "-2")).toEqual([0, 1, -2]);
    const strangers = ["", "01", " 1", "+1", "1.0", "1e0", "0x1", "-0", "1n", "2", "One", "false", 1, null];
    expect(byValue(N, ...strangers)).toEqual(strangers.map(() => undefined));
    expect(byValue(enumx({ A: "b", B: "1" }), "b", "1", "A")).toEqual(["b", "1", undefined]);
    expect(byValue(enumx({ A: 0.5, B: 1e21 }, { base: "Float64" }), "0.5", "1e+21", ".5")).toEqual([0.5, 1e21, undefined]);
    const Big = enumx({ A: 1n, B: 2n ** 53n + 1n }, { base: "Int64" });
    expect(byValue(Big, "1", "9007199254740993", "9007199254740992", "01")).toEqual([1n, Big.B, undefined, undefined]);
    expect(byValue(flagEnum(["A", "B"]), "3", "0", "4", "A|B", "0x3")).toEqual([3, 0, undefined, undefined, undefined]);
    expect(byValue(enumx(["A"], { open: true, base: "UInt8" }), "255", "256")).toEqual([255, undefined]);
    expect([parse(N, "1", { by: "value" }), parse(N, "One", { by: "name" })]).toEqual([1, 1]);
    expect(() => parse(N, "One", { by: "value" })).toThrow('"One" is not a member of N');`);
});

test("parse points to by: value for the text of a member's value", () => {
  runEveryWay(`${PRELUDE}
    const N = enumx(["Apple"], { name: "N" }), S = enumx({ Red: "red" }, { name: "S" }), F = flagEnum(["Read"]);
    const hint = 'To read a value, pass { by: "value" }.';
    expect(() => parse(N, "0")).toThrow('N has no member named "0". ' + hint);
    expect(() => parse(S, "red")).toThrow('Did you mean "Red"? ' + hint);
    expect(() => parse(F, "1")).toThrow(hint);
    expect(() => parse(N, "1")).toThrow(/named "1"$/);
    expect(() => convert(N, "0")).toThrow(/named "0"$/);`);
});

test("a message cuts long text short", () => {
  runEveryWay(`${PRELUDE}
    const E = enumx(["A"]), F = flagEnum(["A"]), text = "x".repeat(1e6);
    const calls = [
      () => parse(E, text), () => parse(F, "A|" + text), () => parse(E, text, { by: "value" }),
      () => parse(text, E), () => nameOf(E, text), () => fromValue(E, text), () => convert(E, text),
      () => hasAll(F, 0, text), () => match(E, text, { A: () => 0 }), () => cases({ text }, "text", {}),
    ];
    for (const call of calls) expect(call).toThrow(/^[^"]*"x{99}[.]{3}"[^"]*$/);`);
});
