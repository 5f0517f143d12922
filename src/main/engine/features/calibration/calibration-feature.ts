import { EventEmitter, on } from "node:events";
import type { CallContext } from "../../../../api/calls";
import type { calibrationCommands } from "../../../../api/commands/calibration";
import { Cancelled } from "../../../../api/wire-error";
import { calibrationSummary } from "../../../../core/calibration/calibration-summary";
import { EXPOSURE_FRAMES, Exposure, type MeanImage } from "../../../../core/calibration/exposure";
import { type HostCalibration, newCalibration } from "../../../../core/calibration/host-calibration";
import { mismatch, signalOfFrame } from "../../../../core/calibration/signal";
import { ConfirmationRequired, InputError } from "../../../../core/errors";
import type { Frame } from "../../../../core/frame";
import { SerialQueue } from "../../../../core/serial-queue";
import type { SourceFeature, WorkerHandlers } from "../../session/feature";
import type { SourceRuntime } from "../../session/source-session";
import { pickFrames } from "../../sources/pick-frames";
import { afterEdit, afterStep } from "./change-calibration";

/** Averages the first of `frames` that make a whole exposure, or all if they end before. */
async function takeExposure(
  frames: AsyncIterable<{ frame: Frame }>,
  model: string | undefined,
  { signal, progress }: CallContext,
): Promise<MeanImage> {
  const exposure = new Exposure(model);
  try {
    for await (const { frame } of frames) {
      exposure.add(frame);
      progress(exposure.frames / EXPOSURE_FRAMES);
      if (exposure.frames === EXPOSURE_FRAMES) break;
    }
  } catch (error) {
    throw signal.aborted ? new Cancelled() : error;
  }
  return exposure.mean();
}

interface CalibrationHandlers extends WorkerHandlers<keyof typeof calibrationCommands> {
  currentCalibration(input: undefined): HostCalibration;
  replaceCalibration(input: { calibration: HostCalibration; confirmed?: boolean }): Promise<void>;
}

/** Measures and changes the source's host calibration. The frame pipeline applies it. */
export function calibrationFeature(runtime: SourceRuntime): SourceFeature<CalibrationHandlers> {
  const live = new EventEmitter();
  const changes = new SerialQueue();
  const existing = (): HostCalibration | undefined => runtime.source.calibration.correction?.calibration;

  const publish = (): void => {
    const [calibration, { origin }] = [existing(), runtime.source.calibration];
    runtime.update({ calibration: calibration && origin && { ...calibrationSummary(calibration), origin } });
  };

  const takeEffect = (): void => {
    publish();
    runtime.pipeline.filters.restart();
    runtime.setWorkspace(runtime.workspace);
  };

  const checkIdle = (): void => {
    const { recording, analysis } = runtime.state;
    // A recording carries one calibration for all its frames.
    if (recording) throw new InputError("The calibration cannot change during a recording. Stop that first.");
    if (analysis) throw new InputError("The calibration cannot change during an analysis. Finish that first.");
  };

  /** `next` gives undefined to remove it. */
  const change = (next: () => HostCalibration | undefined | Promise<HostCalibration>): Promise<void> =>
    changes.run(async () => {
      checkIdle();
      const calibration = await next();
      checkIdle();
      await (calibration ? runtime.source.calibration.store(calibration) : runtime.source.calibration.remove());
      takeEffect();
    });

  const currentRaw = (): Frame => {
    if (!runtime.current) throw new InputError(`${runtime.source.info.name} has not sent a frame yet.`);
    return runtime.current.raw;
  };

  /** The calibration to add to, which must be for the output as it is now. */
  const toExtend = (frame: Frame): HostCalibration => {
    const fresh = newCalibration(runtime.source.info, signalOfFrame(frame));
    const calibration = existing();
    const problem = calibration && mismatch(calibration.signal, frame);
    if (problem) throw new InputError(`The calibration cannot be added to. ${problem} Go back to that, or remove it.`);
    return calibration ?? fresh;
  };

  async function* framesFromNow(signal: AbortSignal): AsyncIterable<{ frame: Frame }> {
    const { source, current, state } = runtime;
    if (source.timeline) return yield* pickFrames(source, current?.index ?? 0, Number.POSITIVE_INFINITY, signal);
    if (state.status !== "live") throw noVideo();
    for await (const [frame] of on(live, "frame", { signal })) yield { frame };
  }

  const noVideo = (): InputError => new InputError(`${runtime.source.info.name} sends no video to calibrate with.`);
  const interrupt = (): void => void (live.listenerCount("error") > 0 && live.emit("error", noVideo()));

  return {
    onStart: publish,
    onFrame: ({ raw }) => void live.emit("frame", raw),
    onStatus: ({ status }) => {
      if (status !== "live") interrupt();
      else if (runtime.source.calibration.isOfAnother) void runtime.source.calibration.load().then(takeEffect);
    },
    onClose: interrupt,
    embedded: () => ({ calibration: runtime.source.calibration.embedded }),
    handlers: {
      "calibration.measure": ({ step, confirmed = false }, context) =>
        change(async () => {
          toExtend(currentRaw());
          const image = await takeExposure(framesFromNow(context.signal), runtime.source.info.model, context);
          return afterStep(toExtend(currentRaw()), step, image, { regions: runtime.workspace.regions, confirmed });
        }),
      "calibration.edit": ({ edit, confirmed = false }) =>
        change(() => afterEdit(existing() ?? toExtend(currentRaw()), edit, confirmed)),
      "calibration.remove": ({ confirmed }) =>
        change(() => {
          if (confirmed) return undefined;
          throw new ConfirmationRequired(`The calibration that is stored for ${runtime.source.info.name} is deleted.`);
        }),
      currentCalibration: () => {
        const calibration = existing();
        if (!calibration) throw new InputError(`${runtime.source.info.name} has no host calibration yet.`);
        return calibration;
      },
      replaceCalibration: ({ calibration, confirmed }) =>
        change(() => {
          const problem = mismatch(calibration.signal, currentRaw());
          if (problem) throw new InputError(`That calibration does not suit these frames. ${problem}`);
          const { serialNumber, name } = runtime.source.info;
          const madeFor = calibration.camera.serialNumber;
          const doubts = [
            madeFor &&
              serialNumber &&
              madeFor !== serialNumber &&
              `It was made for serial number ${madeFor}, and this is ${serialNumber}.`,
            runtime.source.calibration.origin === "stored" && `It replaces the one that is stored for ${name}.`,
          ].filter(Boolean);
          if (doubts.length > 0 && !confirmed) throw new ConfirmationRequired(doubts.join(" "));
          return calibration;
        }),
    },
  };
}
