import { EventEmitter, on } from "node:events";
import { basename } from "node:path";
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
import { printable } from "../../../files/file-faults";
import { decodeText } from "../../../files/text/text-encoding";
import { writeAtomically } from "../../../files/write-atomically";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { readCalibratedSettings, settingsSentence } from "../../sources/calibrated-settings";
import { settingsOf } from "../../sources/opened-source";
import { readSmallFile } from "../../storage/read-small-file";
import { announceSettings } from "../camera/camera-feature";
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

type CalibrationHandlers = SessionHandlers<keyof typeof calibrationCommands>;

/** It brings in zod, which a worker otherwise starts without. */
const loadFormat = (): Promise<typeof import("../../storage/calibration-format")> =>
  import("../../storage/calibration-format");

/** Measures and changes the source's host calibration. The frame pipeline applies it. */
export function calibrationFeature(session: Session): SourceFeature<CalibrationHandlers> {
  const live = new EventEmitter();
  const changes = new SerialQueue();
  const existing = (): HostCalibration | undefined => session.source.calibration.correction?.calibration;

  const publish = (): void => {
    const [calibration, { origin }] = [existing(), session.source.calibration];
    const changedSettings = session.source.calibration.changedSettings.map(({ id }) => id);
    session.update({
      calibration: calibration && origin && { ...calibrationSummary(calibration), origin, changedSettings },
    });
  };

  const takeEffect = (): void => {
    publish();
    session.liveFilters?.restart();
    session.setWorkspace(session.workspace);
  };

  const checkIdle = (): void => {
    const { recording, analysis } = session.state;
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
      await (calibration ? session.source.calibration.store(calibration) : session.source.calibration.remove());
      takeEffect();
    });

  const currentRaw = (): Frame => {
    if (!session.current) throw new InputError(`${session.source.info.name} has not sent a frame yet.`);
    return session.current.raw;
  };

  /** The calibration to add to, which must be for the output as it is now. */
  const toExtend = async (frame: Frame): Promise<HostCalibration> => {
    const { calibration: own, settings: controls } = session.source;
    await own.checkSettings();
    const fresh = newCalibration(session.source.info, signalOfFrame(frame));
    const calibration = existing();
    const ofSettings = own.changedSettings.length > 0 && settingsSentence(own.changedSettings);
    const problem = calibration && (mismatch(calibration.signal, frame) ?? ofSettings);
    if (problem) throw new InputError(`The calibration cannot be added to. ${problem} Go back to that, or remove it.`);
    if (calibration?.settings || !controls) return calibration ?? fresh;
    return { ...(calibration ?? fresh), settings: await readCalibratedSettings(controls) };
  };

  async function* framesFromNow(signal: AbortSignal): AsyncIterable<{ frame: Frame }> {
    const { timeline, current, state } = session;
    if (timeline) return yield* session.rawFrames({ first: current?.index, signal });
    if (state.status !== "live") throw noVideo();
    for await (const [frame] of on(live, "frame", { signal }) as AsyncIterable<Frame[]>) {
      if (frame!.status.frozen) throw new InputError("The video is frozen, so there is nothing to calibrate with.");
      yield { frame: frame! };
    }
  }

  const noVideo = (): InputError => new InputError(`${session.source.info.name} sends no video to calibrate with.`);
  const interrupt = (): void => void (live.listenerCount("error") > 0 && live.emit("error", noVideo()));

  return {
    name: "Calibrating",
    onStart: () => {
      session.source.calibration.onChange = takeEffect;
      publish();
    },
    onCapture: ({ frame }) => void live.emit("frame", frame),
    onStatus: ({ status }) => {
      if (status !== "live") interrupt();
      // After the other features have heard of it, since a recording must end with the camera that it began with.
      else if (session.source.calibration.isOfAnother)
        queueMicrotask(() => void session.source.calibration.load().then(takeEffect));
    },
    onClose: interrupt,
    handlers: {
      "calibration.measure": ({ step, confirmed = false }, context) =>
        change(async () => {
          await toExtend(currentRaw());
          const revision = session.source.settings?.calibrationRevision;
          const image = await takeExposure(framesFromNow(context.signal), session.source.info.model, context);
          if (revision !== session.source.settings?.calibrationRevision) {
            throw new InputError("A setting of the camera changed while it was measured. Try again.");
          }
          return afterStep(await toExtend(currentRaw()), step, image, {
            regions: session.workspace.regions,
            confirmed,
          });
        }),
      "calibration.edit": ({ edit, confirmed = false }) =>
        change(async () => afterEdit(existing() ?? (await toExtend(currentRaw())), edit, confirmed)),
      "calibration.restoreSettings": ({ confirmed }) =>
        changes.run(async () => {
          // An armed recorder has no file yet, and should find the camera as it is meant to be.
          if (session.state.recording?.phase !== "armed" || session.state.analysis) checkIdle();
          const { calibration } = session.source;
          const controls = settingsOf(session.source);
          await calibration.checkSettings();
          // One that applies only under another shows as changed once that is restored.
          for (let left = existing()?.settings?.length ?? 0; left > 0 && calibration.changedSettings[0]; left--) {
            const { id, label, value, text } = calibration.changedSettings[0];
            await controls.set(id, value, { confirmed }).finally(() => announceSettings(session));
            session.each((feature) => feature.onCameraChange?.(`${label} set to ${text}`));
            await calibration.checkSettings();
          }
        }),
      "calibration.remove": ({ confirmed }) =>
        change(() => {
          if (confirmed) return undefined;
          throw new ConfirmationRequired(`The calibration that is stored for ${session.source.info.name} is deleted.`);
        }),
      "calibration.save": async ({ path, confirmed }) => {
        const calibration = existing();
        if (!calibration) throw new InputError(`${session.source.info.name} has no host calibration yet.`);
        await writeAtomically(
          path,
          { overwrite: confirmed === true },
          (await loadFormat()).calibrationText(calibration),
        );
        return { path };
      },
      "calibration.load": ({ path, confirmed }) =>
        change(async () => {
          const text = decodeText(await readSmallFile(path));
          const calibration = (await loadFormat()).parseCalibration(text, printable(basename(path)));
          const problem = mismatch(calibration.signal, currentRaw());
          if (problem) throw new InputError(`That calibration does not suit these frames. ${problem}`);
          const { serialNumber, name } = session.source.info;
          const madeFor = calibration.camera.serialNumber;
          const doubts = [
            madeFor &&
              serialNumber &&
              madeFor !== serialNumber &&
              `It was made for serial number ${madeFor}, and this is ${serialNumber}.`,
            session.source.calibration.origin === "stored" && `It replaces the one that is stored for ${name}.`,
          ].filter(Boolean);
          if (doubts.length > 0 && !confirmed) throw new ConfirmationRequired(doubts.join(" "));
          return calibration;
        }),
    },
  };
}
