import { describe, expect, test } from "vitest";
import { FieldEntry } from "../../src/renderer/ui/field-entry";
import { currentGesture } from "../../src/renderer/ui/gestures";
import { type NumberRules, numberProblem, parseNumber } from "../../src/renderer/ui/number-text";

describe("a typed number", () => {
  test.each<[string, NumberRules, number]>([
    ["0,95", {}, 0.95],
    [" ,5 ", {}, 0.5],
    ["− 5", {}, -5],
    ["12\u202f000,5", {}, 12000.5],
    ["1e-3", {}, 0.001],
    ["0x1F", {}, 31],
    ["3 s", { unit: "s" }, 3],
    ["3S", { unit: "s" }, 3],
    ["1,5 min", { unit: "s" }, 90],
    ["2 Min", { unit: "s" }, 120],
    ["500ms", { unit: "s" }, 0.5],
    ["2 hz", { unit: "Hz" }, 2],
    ["50 mHz", { unit: "Hz" }, 0.05],
    ["2 gb", { unit: "MB" }, 2000],
    ["20 mb", { unit: "MB" }, 20],
    ["30 cm", { unit: "m" }, 0.3],
    ["4x", { unit: "×" }, 4],
    ["45 %", { unit: "%" }, 45],
    ["45 °C", { unit: "°C" }, 45],
    ["45°", { unit: "°C" }, 45],
    ["113 °F", { unit: "°C" }, 45],
    ["318.15 K", { unit: "°C" }, 45],
    ["45 c", { unit: "°F" }, 113],
    ["45 °C", { unit: "K", degrees: "absolute" }, 318.15],
    ["9 °F", { unit: "°C", degrees: "difference" }, 5],
    ["5 K", { unit: "Δ°F" }, 9],
    ["20 mK", { unit: "K" }, 0.02],
  ])("%j in %j is %d", (text, rules, number) => expect(parseNumber(text, rules)).toBe(number));

  test.each<[string, NumberRules]>([
    ["", {}],
    ["warm", {}],
    ["1 5", {}],
    ["1,000.5", {}],
    ["Infinity", {}],
    ["3 s", {}],
    ["3 m", { unit: "s" }],
    ["3 constructor", { unit: "s" }],
    ["2 MHz", { unit: "Hz" }],
    ["45 °C", { unit: "K" }],
    ["45 s", { unit: "°C" }],
  ])("%j in %j is not guessed at", (text, rules) => expect(parseNumber(text, rules)).toBeNaN());

  test("is refused with what the field would take", () => {
    expect(numberProblem(900, { min: 1, max: 600, unit: "s" })).toBe("Enter a number from 1 to 600 s.");
    expect(numberProblem(1.5, { max: 9, decimals: 0 })).toBe("Enter a whole number up to 9.");
    expect(numberProblem(Number.NaN, { unit: "Hz" })).toBe("Enter a number in Hz.");
    expect(numberProblem(0.3, { min: 0.1 + 0.2 })).toBeUndefined();
  });
});

describe("a field", () => {
  function fieldShowing(text: string) {
    const committed: string[] = [];
    const problemWith = (typed: string) => (typed === "bad" ? "Enter a number." : undefined);
    const entry = new FieldEntry({ text, problemWith, onCommit: (typed) => committed.push(typed) }, () => undefined);
    return { entry, committed };
  }

  test("holds a live value under the cursor, commits nothing untyped, and then follows again", () => {
    const { entry, committed } = fieldShowing("52.66");
    entry.hold();
    entry.target.text = "52.71";
    entry.hold();
    expect(entry.text).toBe("52.66");
    entry.commit();
    expect([entry.text, committed]).toEqual(["52.71", []]);
  });

  test("shows a value that arrives while it is empty", () => {
    const { entry } = fieldShowing("");
    entry.hold();
    entry.target.text = "7";
    expect(entry.text).toBe("7");
  });

  test("commits once, though a click elsewhere, the blur and its removal all ask", () => {
    const { entry, committed } = fieldShowing("1");
    entry.type("80");
    for (let asked = 0; asked < 3; asked++) entry.commit();
    expect(committed).toEqual(["80"]);
  });

  test("takes back its own commit, unless the history has a step for it", () => {
    const { entry, committed } = fieldShowing("1");
    entry.type("2");
    entry.commit();
    expect([entry.undoCommit(), entry.undoCommit(), committed]).toEqual([true, false, ["2", "1"]]);
    entry.type("3");
    entry.commit();
    currentGesture().hasStep = true;
    expect(entry.undoCommit()).toBe(false);
  });

  test("keeps what it refuses until that is corrected or taken back", () => {
    const { entry, committed } = fieldShowing("1");
    entry.type("bad");
    entry.commit();
    entry.hold();
    expect(entry.state).toEqual({ typed: "bad", problem: "Enter a number." });
    entry.discard();
    entry.commit();
    expect([entry.text, entry.state.problem, committed]).toEqual(["1", undefined, []]);
  });
});
