import { z } from "zod";
import type * as Library from "../../../types/graybody";
import { measurementOf } from "../../core/measure/measurement";
import type { Workspace } from "../../core/workspace";
import { frameValues } from "../engine/features/export/frame-values";
import type { IndexedFrame } from "../engine/session/feature";
import { checked } from "./checked";

const point = { x: z.int().min(0), y: z.int().min(0) };
const places = {
  spots: z.array(z.object(point)).optional(),
  boxes: z.array(z.object({ ...point, width: z.int().min(1), height: z.int().min(1) })).optional(),
};

export function scriptedFrame(measured: IndexedFrame, workspace: Workspace): Library.Frame {
  const { width, height, timeMs, status, telemetry } = measured.frame;
  const { unit } = measured.readings;
  return {
    index: measured.index,
    width,
    height,
    timeMs,
    status,
    telemetry,
    validity: measured.validity.doubt?.reason ?? "good",
    // A copy, since a reader or a filter may still hold the frame.
    counts: measured.raw.counts.slice(),
    unit: unit === "K" ? "C" : unit,
    values: () => frameValues(measured.frame, workspace),
    measure: (given) => measurementOf(measured, workspace, checked("measure", places, given)),
  };
}
