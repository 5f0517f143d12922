import fc from "fast-check";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { families } from "../../src/main/cameras/families";
import { SimulatedLinks } from "../../src/main/simulation/simulated-links";
import { connectSimulated, inFakeTime } from "../support/simulated-camera";
import { Outcomes, outcomeOf } from "./outcome";

const models = [
  ["boson", "boson-320", {}],
  ["lepton", "lepton-3.5", {}],
  ["lepton", "lepton-3.5", { link: "usb" }],
  ["c256", "c256", {}],
  ["infiray-usb", "p2-pro", {}],
  ["phycam", "vm-051", {}],
] as const;

type Change = (bytes: Uint8Array) => Uint8Array;

/** Passes whatever a control link hands to the driver through `tap.change`. */
function tapLinks(tap: { change?: Change }) {
  const changed: Change = (bytes) => tap.change?.(bytes) ?? bytes;
  const replies = { openI2c: "transfer", openUsb: "controlIn", openVideo: "getExtension", openSerial: "listen" };
  for (const [open, method] of Object.entries(replies)) {
    const original = SimulatedLinks.prototype[open];
    const spy = vi.spyOn(SimulatedLinks.prototype, open).mockImplementation(async function (...args) {
      const link = await original.apply(this, args);
      const plain = link[method].bind(link);
      link[method] =
        method === "listen"
          ? (onData, onLost) => plain((bytes) => onData(changed(bytes)), onLost)
          : async (...given) => changed(await plain(...given));
      return link;
    });
    onTestFinished(() => spy.mockRestore());
  }
}

describe.each(models)("%s %s %o", (id, model, variant) => {
  const connect = () => connectSimulated(families.find((family) => family.id === id)!, model, { variant });

  test("a reply with any bytes changed gives a value or one clear line, and the next read works", async () => {
    const tap: { change?: Change } = {};
    tapLinks(tap);
    const { controls } = await connect();
    const readable = controls.description.settings.filter((each) => !each.unavailable && each.access !== "write-only");
    const edits = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff))), { minLength: 1 });
    let changes = 0;
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(...readable), fc.nat(4), edits, async (setting, spared, changed) => {
        let seen = 0;
        tap.change = (bytes) => {
          if (seen++ < spared) return bytes;
          const copy = Uint8Array.from(bytes);
          for (const [at, value] of changed) copy[at % copy.length] = value;
          changes++;
          return copy;
        };
        await outcomeOf(() => inFakeTime(controls.get(setting.id)));
      }),
    );
    expect(changes).toBeGreaterThan(0);
    tap.change = undefined;
    expect(await outcomeOf(() => inFakeTime(controls.get(readable[0]!.id)))).toBe("done");
  });

  test("any console line or typed value is sent or refused in words", async () => {
    const { controls } = await connect();
    const { console, settings } = controls.description;
    const words = [...console.examples.flatMap((line) => line.split(" ")), "0x", "-1", "1e9", "ffffffffff", "", ","];
    const line = fc
      .array(fc.oneof(fc.constantFrom(...words), fc.string()), { maxLength: 5 })
      .map((all) => all.join(" "));
    const outcomes = new Outcomes();
    await fc.assert(
      fc.asyncProperty(line, fc.constantFrom(...settings), async (text, { id }) => {
        await outcomes.add(() => inFakeTime(controls.sendConsoleLine(text)));
        await outcomeOf(() => inFakeTime(controls.set(id, text)));
      }),
      { examples: [[console.examples[0]!, settings[0]!]] },
    );
    outcomes.expectBoth();
  });
});
