import { isDeepStrictEqual } from "node:util";
import type { Frame, FrameStatus, Telemetry } from "../../../core/frame";
import { frameFigures } from "../../../core/measure/figures";
import type { Conversion } from "../../../core/radiometry/conversion";
import type { Parameters } from "../../../core/radiometry/parameters";
import { responseOf } from "../../../core/radiometry/response";
import { bandOfPlanckB } from "../../../core/radiometry/spectral-band";
import type { Source, SourceInfo } from "../../../core/source";
import type { DerivedUnit } from "../../../core/value-unit";
import { emptyWorkspace, type Workspace } from "../../../core/workspace";
import type { ExportJob } from "../format";

export const NOTE_VERSION = 1;

/** What we know of a frame that TIFF and FLIR's records have no field for. Stored as JSON beside its pixels. */
export interface FrameNote {
  graybody: typeof NOTE_VERSION;
  unit: "C" | "counts" | DerivedUnit;
  /** Of a derived quantity. */
  label?: string;
  signed?: boolean;
  timeMs: number;
  status: FrameStatus;
  telemetry: Telemetry;
  /** Those that went into the temperatures. */
  parameters?: Parameters;
  /** The curve on which they were applied: the band that `planckB` names, or one term with `planckF`. */
  planckB?: number;
  planckF?: number;
  band?: boolean;
  /** Some pixels have no value. A FLIR file gives them NO_VALUE_COUNT. */
  hasNoValueCount?: boolean;
  /** Only where some pixels lie outside it. For a derived quantity it is in that unit. */
  validK?: { min: number; max: number };
  assumed?: string;
  filtered?: string[];
  /** Why there are no temperatures. */
  reason?: string;
  acceptsScale?: boolean;
  /** On a file's first frame. */
  source?: Partial<SourceInfo>;
  /** On a file's first frame: members of a workspace. Unchecked when read, so that opening needs no schema. */
  workspace?: object;
}

/** The parameters are in each frame's note. Filters, alarms and the like belong to a running source. */
const NOTED_MEMBERS = ["regions", "differences", "view", "tolerances", "horizontalFovDeg"] as const;

/** Only what the user has changed. */
function notedWorkspace(workspace: Workspace): Partial<Workspace> | undefined {
  const changed = NOTED_MEMBERS.filter((name) => !isDeepStrictEqual(workspace[name], emptyWorkspace[name]));
  return changed.length > 0 ? Object.fromEntries(changed.map((name) => [name, workspace[name]])) : undefined;
}

/** A file's `embedded`, from the note of its first frame. */
export function embeddedIn(note: Pick<FrameNote, "workspace"> | null | undefined): Source["embedded"] {
  return note?.workspace && { snapshotWorkspace: note.workspace };
}

/** `file` is given for a file's first frame. */
export function frameNote(
  frame: Frame,
  conversion: Conversion,
  file?: Pick<ExportJob, "info" | "workspace">,
): FrameNote {
  const { calibration, timeMs, status, telemetry, filtered } = frame;
  const common = {
    timeMs,
    status,
    telemetry,
    filtered,
    source: file?.info,
    workspace: file && notedWorkspace(file.workspace),
  };
  if (calibration.kind === "none") {
    const { reason, acceptsScale } = calibration;
    return { graybody: NOTE_VERSION, unit: "counts", ...common, reason, acceptsScale };
  }
  if (calibration.kind === "derived") {
    const { unit, label, signed, assumed } = calibration;
    return { graybody: NOTE_VERSION, unit, label, signed, ...common, validK: validRange(frame, conversion), assumed };
  }
  const { b, f, band } = responseOf(calibration).curve;
  return {
    graybody: NOTE_VERSION,
    unit: "C",
    ...common,
    parameters: conversion.parameters!,
    planckB: b,
    ...(band ? { band } : { planckF: f }),
    hasNoValueCount: calibration.hasNoValueCount,
    validK: validRange(frame, conversion),
    assumed: calibration.assumed,
  };
}

/**
 * Whether its parameters were applied on one Planck term that stood in for a band. Notes with neither `band` nor
 * `planckF` are from versions that did so. What the camera says it applied itself is left as the camera gave it.
 */
export function needsBandCorrection({ band, planckB, planckF, parameters, telemetry }: FrameNote): boolean {
  if (band || planckF !== undefined || !parameters || !bandOfPlanckB(planckB ?? 0)) return false;
  return !(
    typeof telemetry.emissivity === "number" &&
    parameters.emissivity < 1 &&
    isNear(telemetry.emissivity, parameters.emissivity)
  );
}

const isNear = (one: number, other: number): boolean => Math.abs(one - other) < 1e-4;

/** In ASCII, as TIFF asks of its texts. */
export function noteText(note: FrameNote): string {
  return JSON.stringify(note).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function validRange(frame: Frame, conversion: Conversion): FrameNote["validK"] {
  const { table, minValidCount, maxValidCount } = conversion;
  const { underRange, overRange } = frameFigures(frame, conversion);
  if (underRange + overRange === 0) return undefined;
  // Pixels with no solution share the value of the last that has one, so there the bound moves in by a count.
  const sharesLow = table[minValidCount - 1] === table[minValidCount];
  const sharesHigh = table[maxValidCount + 1] === table[maxValidCount];
  return {
    min: table[minValidCount + Number(sharesLow)] ?? Number.MAX_VALUE,
    max: table[maxValidCount - Number(sharesHigh)] ?? 0,
  };
}
