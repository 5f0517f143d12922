import type { Frame } from "../src/core/frame";
import { defaultContrast } from "../src/core/image/contrast";
import { Painter } from "../src/core/image/painter";
import { FramePipeline } from "../src/core/measure/frame-pipeline";
import type { Readings } from "../src/core/measure/readings";
import { linearCalibration } from "../src/core/radiometry/calibration";
import { emptyWorkspace, type Workspace } from "../src/core/workspace";

/** As the baseline script writes it. */
export interface Workload {
  width: number;
  height: number;
  emissivity: number;
  reflectedK: number;
  planckB: number;
  plateau: number;
  boxes: [x: number, y: number, width: number, height: number][];
}

/** What a source's worker and then the window do with each frame. The boxes' ids are their indexes. */
export function frameJob(workload: Workload): (counts: Uint16Array) => { readings: Readings; rgba: Uint8ClampedArray } {
  const { width, height, emissivity, reflectedK, planckB, plateau, boxes } = workload;
  const contrast = { ...defaultContrast, mapping: "equalised", plateauPercent: 100 * plateau } as const;
  const workspace: Workspace = {
    ...emptyWorkspace,
    parameters: { emissivity, reflectedK },
    regions: boxes.map(([x, y, width, height], index) => ({
      id: `${index}`,
      name: "",
      shape: { kind: "box", x, y, width, height },
    })),
    view: { ...emptyWorkspace.view, palette: "white-hot", contrast },
  };
  const calibration = linearCalibration(0.01, { planckB });
  const [pipeline, painter] = [new FramePipeline(() => undefined), new Painter()];
  const rgba = new Uint8ClampedArray(4 * width * height);
  let sequence = 0;
  return (counts) => {
    const timeMs = (++sequence * 1000) / 60;
    const raw: Frame = { width, height, counts, timeMs, sequence, status: {}, telemetry: {}, calibration };
    const { frame, readings, tally } = pipeline.process(raw, workspace);
    painter.paint(frame, workspace, rgba, tally);
    return { readings, rgba };
  };
}
