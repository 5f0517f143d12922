import { InputError } from "../../../core/errors";
import { statusFlags, type Telemetry, type TelemetryField } from "../../../core/frame";
import type { Accuracy, SourceInfo } from "../../../core/source";
import { isDerivedUnit } from "../../../core/value-unit";
import { printable } from "../file-faults";
import { storedParameters } from "../stored-parameters";
import { type FrameNote, NOTE_VERSION } from "./frame-note";

const LATEST_TIME_MS = 8.64e15;

type Fields = Record<string, unknown>;
export const fieldsOf = (value: unknown): Fields =>
  typeof value === "object" && value !== null ? (value as Fields) : {};
const textOf = (value: unknown): string | undefined => (typeof value === "string" ? printable(value) : undefined);
const numberOf = (value: unknown): number | undefined => (Number.isFinite(value) ? (value as number) : undefined);
const positive = (value: unknown): number | undefined => (numberOf(value)! > 0 ? (value as number) : undefined);
export const timeOf = (value: unknown): number =>
  Math.abs(numberOf(value)!) <= LATEST_TIME_MS ? (value as number) : 0;
const entriesWhere = (value: unknown, keep: (entry: unknown, key: string) => boolean): Fields =>
  Object.fromEntries(Object.entries(fieldsOf(value)).filter(([key, entry]) => keep(entry, key)));

/** Null where the text is someone else's. Checked by hand: loading a schema library would double the time to open. */
export function parseNote(text: string): FrameNote | null {
  if (!text.startsWith('{"graybody":')) return null;
  let note: Fields;
  try {
    note = JSON.parse(text);
  } catch {
    return null;
  }
  if (note.graybody !== NOTE_VERSION) throw new InputError("A newer Graybody wrote this file. Update to open it.");
  return noteOf(note);
}

/** Keeps the members that can be right, whatever `json` holds. */
export function noteOf(json: unknown): FrameNote {
  const note = fieldsOf(json);
  const { min, max } = fieldsOf(note.validK);
  const { parameters, assumed } = storedParameters(fieldsOf(note.parameters));
  const isFlag = (key: string): boolean => (statusFlags as readonly string[]).includes(key);
  return {
    graybody: NOTE_VERSION,
    unit: note.unit === "counts" || isDerivedUnit(note.unit) ? note.unit : "C",
    label: textOf(note.label),
    signed: note.signed === true || undefined,
    timeMs: timeOf(note.timeMs),
    status: entriesWhere(note.status, (set, key) => typeof set === "boolean" && isFlag(key)),
    telemetry: entriesWhere(note.telemetry, (value) => typeof value !== "object") as Telemetry,
    parameters,
    planckB: positive(note.planckB),
    planckF: numberOf(note.planckF),
    band: note.band === true || undefined,
    hasNoValueCount: note.hasNoValueCount === true || undefined,
    validK: typeof min === "number" && typeof max === "number" ? { min, max } : undefined,
    assumed: assumed ?? textOf(note.assumed),
    filtered: Array.isArray(note.filtered)
      ? note.filtered.slice(0, 16).flatMap((step) => textOf(step) ?? [])
      : undefined,
    reason: textOf(note.reason),
    acceptsScale: note.acceptsScale === true,
    source: note.source === undefined ? undefined : sourceOf(fieldsOf(note.source)),
    workspace: note.workspace === undefined ? undefined : fieldsOf(note.workspace),
  };
}

function sourceOf(source: Fields): Partial<SourceInfo> {
  const highGain = accuracyOf(fieldsOf(source.accuracy).highGain);
  return {
    model: textOf(source.model),
    serialNumber: textOf(source.serialNumber),
    ...(source.simulated === true && { simulated: true }),
    details: entriesWhere(source.details, (value) => typeof value === "string") as Record<string, string>,
    telemetryFields: Array.isArray(source.telemetryFields) ? source.telemetryFields.flatMap(telemetryFieldOf) : [],
    frameRateHz: positive(source.frameRateHz),
    horizontalFovDeg: positive(source.horizontalFovDeg),
    accuracy: highGain && { highGain, lowGain: accuracyOf(fieldsOf(source.accuracy).lowGain) },
  };
}

function accuracyOf(value: unknown): Accuracy | undefined {
  const { kelvin, percent } = fieldsOf(value);
  return typeof kelvin === "number" && typeof percent === "number" ? { kelvin, percent } : undefined;
}

function telemetryFieldOf(value: unknown): TelemetryField[] {
  const { id, label, group, unit, decimals } = fieldsOf(value);
  if (typeof id !== "string" || typeof label !== "string" || typeof group !== "string") return [];
  const shownDecimals = typeof decimals === "number" && decimals >= 0 && decimals <= 20 ? decimals : undefined;
  return [{ id, label, group, unit: textOf(unit), decimals: shownDecimals }];
}
