import { expect } from "vitest";
import { ConfirmationRequired } from "../../src/core/errors";
import { toHex } from "../../src/core/hex";
import { checkValue } from "../../src/core/settings/check-value";
import type { SettingDescriptor } from "../../src/core/settings/descriptors";
import { consequenceOf } from "../../src/core/settings/reading";
import { sameValue } from "../../src/core/settings/same-value";
import type { Value, ValueSpec } from "../../src/core/settings/value";
import type { GuardedControls } from "../../src/main/engine/sources/guarded-controls";
import { inFakeTime } from "./simulated-camera";

/** Writes that must come first for a value to be legal, by setting id: a lower limit before an upper one. */
export type MakeRoom = Record<string, (value: Value) => Record<string, Value>>;

/** Reads every setting, writes each bound or choice, reads it back, and offers it values out of range. */
export async function walkSettings(controls: GuardedControls, sent: unknown[], makeRoom: MakeRoom = {}) {
  const { settings, actions, registers } = controls.description;
  const byId = new Map(settings.map((setting) => [setting.id, setting]));
  for (const entry of [...settings, ...actions]) {
    expect(entry.help, entry.id).toMatch(/\w.*\.$/);
    const named = [
      ...(entry.appliesWhen ?? []).map(({ setting }) => setting),
      ...((entry as SettingDescriptor).after ?? []),
    ];
    if (Array.isArray(entry.invalidates)) named.push(...entry.invalidates);
    expect(
      named.filter((id) => !byId.has(id)),
      `${entry.id} names unknown settings`,
    ).toEqual([]);
    if (entry.register)
      expect(
        registers.map(({ id }) => id),
        entry.id,
      ).toContain(entry.register);
  }

  const initial = await inFakeTime(controls.read());
  expect(Object.entries(initial).filter(([, reading]) => reading.error)).toEqual([]);

  let undo: [string, Value][] = [];
  const write = async (id: string, value: Value) => {
    const setting = byId.get(id)!;
    for (const condition of setting.appliesWhen ?? []) {
      const current = (await inFakeTime(controls.read([condition.setting])))[condition.setting]?.value;
      if (current !== undefined && !condition.oneOf.includes(current))
        await write(condition.setting, condition.oneOf[0]!);
    }
    const before = (await inFakeTime(controls.read([id])))[id]?.value;
    if (before !== undefined) undo.unshift([id, before]);
    if (consequenceOf(setting, value))
      await expect(inFakeTime(controls.set(id, value))).rejects.toThrow(ConfirmationRequired);
    const kept = await inFakeTime(controls.set(id, value, { confirmed: true }));
    expect(sameValue(setting.value, value, kept), `${id} = ${JSON.stringify(value)}`).toBe(true);
  };

  let walked = 0;
  for (const setting of settings.filter(({ unavailable }) => !unavailable)) {
    for (const value of [setting.default, initial[setting.id]?.value]) {
      if (value !== undefined) checkValue(setting.id, setting.value, value);
    }
    if (setting.access === "read-only") continue;
    for (const value of legalValues(setting.value)) {
      undo = [];
      for (const [id, room] of Object.entries(makeRoom[setting.id]?.(value) ?? {})) await write(id, room);
      await write(setting.id, value);
      for (const [id, before] of undo) await inFakeTime(controls.set(id, before, { confirmed: true }));
    }
    const sentBefore = sent.length;
    for (const value of illegalValues(setting.value)) {
      await expect(inFakeTime(controls.set(setting.id, value, { confirmed: true })), setting.id).rejects.toThrow(
        /takes/,
      );
    }
    expect(sent.length, `${setting.id} sent a value out of range`).toBe(sentBefore);
    walked++;
  }
  expect(walked).toBeGreaterThan(0);
  return walked;
}

function legalValues(spec: ValueSpec): Value[] {
  switch (spec.kind) {
    case "number":
      return [spec.min, spec.max];
    case "boolean":
      return [true, false];
    case "choice":
      return spec.choices.map(({ key }) => key);
    case "region": {
      const { width, height, minWidth = 1, minHeight = 1, margin = 0 } = spec;
      return [
        { x: margin, y: margin, width: width - 2 * margin, height: height - 2 * margin },
        { x: width - margin - minWidth, y: height - margin - minHeight, width: minWidth, height: minHeight },
      ];
    }
    case "text":
      return ["a", "z".repeat(spec.maxLength)];
    case "colour":
      return ["#000000", "#ff8001"];
    case "bytes":
      return [spec.minLength, spec.maxLength].map((length) => toHex(new Uint8Array(length).map((_, at) => at * 7)));
  }
}

function illegalValues(spec: ValueSpec): unknown[] {
  switch (spec.kind) {
    case "number":
      return [spec.min - (spec.step ?? 0.01), spec.max + (spec.step ?? 0.01), "warm"];
    case "region":
      return [{ x: 1, y: 0, width: spec.width, height: 1 }, "0,0,0,0"];
    case "text":
      return ["z".repeat(spec.maxLength + 1)];
    case "bytes":
      return ["00".repeat(spec.maxLength + 1), "zz"];
    default:
      return ["no-such-value"];
  }
}
