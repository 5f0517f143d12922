import type { TelemetryField } from "../frame";

type Row = [id: string, label: string, unit?: string, decimals?: number];

function group(name: string, rows: Row[]): TelemetryField[] {
  return rows.map(([id, label, unit, decimals]) => ({
    id,
    label,
    group: name,
    ...(unit && { unit }),
    ...(decimals !== undefined && { decimals }),
  }));
}

/** Row A, which every model sends. */
export const basicTelemetryFields: TelemetryField[] = [
  ...group("Frame", [
    ["frameCounter", "Frame counter"],
    ["uptimeMs", "Time since boot", "ms"],
    ["frameMeanCounts", "Frame mean", "counts"],
    ["outputFormat", "Output format"],
  ]),
  ...group("Camera", [
    ["sensorK", "Sensor temperature", "K", 2],
    ["sensorCounts", "Sensor thermometer", "counts"],
    ["overtemperature", "Thermal shutdown imminent"],
    ["moduleSerial", "Module serial number"],
    ["softwareRevision", "Software revision"],
    ["telemetryRevision", "Telemetry revision"],
  ]),
  ...group("FFC", [
    ["ffcState", "State"],
    ["ffcDesired", "Desired"],
    ["shutterLockout", "Shutter locked out"],
    ["lastFfcMs", "Time of the last FFC", "ms"],
    ["sensorAtFfcK", "Sensor at the last FFC", "K", 2],
    ["ffcFrames", "Frames averaged"],
  ]),
  ...group("AGC", [
    ["agcEnabled", "Enabled"],
    ["agcRegion", "Region (x, y, width, height)"],
    ["agcClipHigh", "High clip limit", "pixels"],
    ["agcClipLow", "Low clip limit", "pixels"],
  ]),
];

/** Every field, with those that only radiometric models fill. */
export const leptonTelemetryFields: TelemetryField[] = [
  ...basicTelemetryFields,
  ...group("Camera", [
    ["housingK", "Housing temperature", "K", 2],
    ["housingCounts", "Housing thermometer", "counts"],
  ]),
  ...group("FFC", [["housingAtFfcK", "Housing at the last FFC", "K", 2]]),
  ...group("Radiometry", [
    ["tlinearEnabled", "TLinear"],
    ["tlinearResolution", "Resolution", "K/count", 2],
    ["emissivity", "Emissivity", undefined, 3],
    ["reflectedK", "Reflected temperature", "K", 2],
    ["airTransmission", "Air transmission", undefined, 3],
    ["airK", "Air temperature", "K", 2],
    ["windowTransmission", "Window transmission", undefined, 3],
    ["windowReflection", "Window reflection", undefined, 3],
    ["windowK", "Window temperature", "K", 2],
    ["windowReflectedK", "Temperature that the window reflects", "K", 2],
  ]),
  ...group("Gain", [
    ["gainMode", "Mode"],
    ["gainState", "State"],
    ["gainSwitchDesired", "Switch desired"],
    ["toLowGainK", "To low gain above", "K", 0],
    ["toHighGainK", "To high gain below", "K", 0],
    ["toLowGainWithoutTlinearK", "To low gain above, without TLinear", "K", 0],
    ["toHighGainWithoutTlinearK", "To high gain below, without TLinear", "K", 0],
    ["toLowGainPercent", "Hot share for low gain", "%"],
    ["toHighGainPercent", "Cool share for high gain", "%"],
    ["gainRegion", "Region (x, y, width, height)"],
  ]),
  ...group("Spot meter", [
    ["spotMeanK", "Mean", "K", 2],
    ["spotMaxK", "Maximum", "K", 2],
    ["spotMinK", "Minimum", "K", 2],
    ["spotPixels", "Size", "pixels"],
    ["spotRegion", "Region (x, y, width, height)"],
  ]),
];
