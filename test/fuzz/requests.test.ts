import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { engineCommands, sessionCommands } from "../../src/api/commands/commands";
import { Painter } from "../../src/core/image/painter";
import { FramePipeline } from "../../src/core/measure/frame-pipeline";
import { parseProfile } from "../../src/main/engine/features/profiles/read-profile";
import { onlyDataFolder } from "../../src/main/engine/host/file-access";
import { decoderMaker, layouts } from "../../src/main/engine/sources/layouts";
import { parseStored } from "../../src/main/engine/storage/stored-format";
import { workspaceFormat } from "../../src/main/engine/storage/workspace-format";
import { readPalette } from "../../src/main/files/palette/read-palette";
import { rampFrame } from "../files/support/frames";
import { rampCapture } from "../support/ramp-capture";
import { testEngine } from "../support/test-engine";
import { changedJson } from "./changed-json";
import { Outcomes, outcomeOf } from "./outcome";

const fixture = (name: string) => JSON.parse(readFileSync(join(import.meta.dirname, "../fixtures", name), "utf8"));

test("a changed workspace is refused in words, or measures and paints", async () => {
  const frame = rampFrame(29_000, 33_000);
  const use = (json: object) => {
    const workspace = parseStored(workspaceFormat, JSON.stringify(json), "w.json");
    const measured = new FramePipeline(() => undefined).process(frame, workspace);
    expect(Number.isFinite(measured.readings.frame.mean)).toBe(true);
    new Painter().paint(measured.frame, workspace, new Uint8Array(4 * frame.counts.length));
  };
  use(fixture("workspace-v1-full.json"));
  const outcomes = new Outcomes();
  await fc.assert(
    fc.asyncProperty(changedJson(fixture("workspace-v1-full.json")), (json) => outcomes.add(() => use(json))),
  );
  outcomes.expectBoth();
});

test("a changed or cut profile is read or refused in words", async () => {
  const outcomes = new Outcomes();
  await fc.assert(
    fc.asyncProperty(changedJson(fixture("profile-v1.json")), fc.option(fc.nat(400)), async (json, end) => {
      await outcomes.add(() => parseProfile(JSON.stringify(json).slice(0, end ?? undefined), "p.json"));
    }),
  );
  outcomes.expectBoth();
});

test("a changed palette file gives colours or is refused in words", async () => {
  const text = fc.string({
    unit: fc.constantFrom("0", "255", "0.5", "-1", "1e9", "#ff8800", ",", ";", " ", "\n", "GIMP Palette"),
  });
  const json = changedJson(fixture("palette-v1.json")).map((changed) => JSON.stringify(changed));
  const outcomes = new Outcomes();
  await fc.assert(
    fc.asyncProperty(fc.oneof(text, json, fc.uint8Array({ minLength: 768, maxLength: 772 })), async (content) => {
      await outcomes.add(() => expect(readPalette(Buffer.from(content), "p.txt").stops.length).toBeGreaterThan(1));
    }),
  );
  outcomes.expectBoth();
});

test("any layout's options give a decoder or are refused in words", async () => {
  const words = Object.values(layouts).flatMap((syntax) => syntax.match(/[\w-]+/g) ?? []);
  const word = fc.oneof(fc.constantFrom(...words, "65535x65535", "0x0", "-1", "1e99", "9:1"), fc.string());
  const options = fc.array(
    fc.tuple(word, word).map((pair) => pair.join("=")),
    { maxLength: 3 },
  );
  const outcomes = new Outcomes();
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(...Object.keys(layouts)), options, async (name, given) => {
      await outcomes.add(() => decoderMaker([name, ...given].join(), 0.01));
    }),
  );
  outcomes.expectBoth();
});

test("any command with odd members is answered or refused in words, and the source carries on", async () => {
  const { engine, open } = await testEngine();
  const source = await open({ spec: rampCapture(), layout: "raw16,size=4x3", scale: 0.01 });
  const client = engine.connect(onlyDataFolder(engine.folder));
  // Opening could name a device of this machine, and closing would leave the other commands nothing to work on.
  const commands = Object.entries({ ...engineCommands, ...sessionCommands }).filter(
    ([name]) => !/^source\.(open|close)$/.test(name),
  );
  const member = fc.oneof(
    fc.constantFrom(0, 1, 2, 1e9, -1, 0.5, true, "a", "a.tif", "", ".", ".npy", "\0", {}, []),
    fc.jsonValue(),
  );
  const call = fc.constantFrom(...commands).chain(([name, { input }]) => {
    const members = Object.keys(input.shape).map((key) => [key, key === "source" ? fc.constant(source) : member]);
    return fc.tuple(
      fc.constant(name),
      fc.record(Object.fromEntries(members), { requiredKeys: "source" in input.shape ? ["source"] : [] }),
    );
  });
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(fc.array(call, { minLength: 10, maxLength: 10 }), async (calls) => {
      for (const [name, input] of calls) {
        // A hold is answered only once its caller cancels it.
        const signal = name === "export.hold" ? AbortSignal.timeout(10) : undefined;
        outcomes.add(await outcomeOf(() => client.call(name, input, { signal })));
      }
    }),
  );
  expect(outcomes.size).toBe(2);
  await client.call("source.seek", { source, index: 1 });
  expect(engine.sources.get(source).state.status).toBe("ready");
});
