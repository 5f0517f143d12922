import { basename } from "node:path";
import { InputError, messageOf, UsageError } from "../../core/errors";
import type { Frame } from "../../core/frame";
import { frameFigures } from "../../core/measure/figures";
import { frameWarnings } from "../../core/measure/frame-warnings";
import { isRadiometric } from "../../core/radiometry/calibration";
import { conversionFor } from "../../core/radiometry/conversion";
import { printable } from "./file-faults";
import type { ExportFrames, ExportRequest, FormatWriter } from "./format";
import { writerFor, writers } from "./formats";
import { SIDECAR_ENDING, SidecarNotes } from "./note/sidecar";
import { writeAtomically } from "./write-atomically";

/** Writes frames in the format that the path's ending names. An abort rejects with the signal's reason. */
export const exportFrames: ExportFrames = async (request) => {
  const { path, info, workspace, unit, asShown, origin, signal } = request;
  const writer = writerFor(path);
  if (!writer) {
    const endings = writers.map(({ ending }) => ending).join(", ");
    throw new UsageError(printable(`The ending of ${basename(path)} names no format. Use one of ${endings}.`));
  }
  const write = await writer.load();
  const warnings = new Set<string>();
  const notes = writer.hasSidecar ? new SidecarNotes({ info, workspace }) : undefined;
  let taken = 0;
  await writeAtomically(path, request, async (output) => {
    const supply = supplyOf(request);
    const take = async (): Promise<Frame | undefined> => {
      const { value: frame } = await unlessAborted(supply.next(), signal);
      if (!frame) return undefined;
      checkCalibration(frame, writer);
      if (++taken > 1 && frame.status.ffcRunning) warnings.add(FFC_WARNING);
      notes?.add(frame);
      return frame;
    };
    try {
      const first = await take();
      if (!first) throw new InputError(printable(`${info.name} gave no frame to export.`));
      const figures = frameFigures(first, conversionFor(first.calibration, workspace.parameters));
      for (const warning of frameWarnings(first, figures)) warnings.add(warning);
      async function* frames(): AsyncIterable<Frame> {
        for (let frame = first; frame; frame = await take()) yield frame;
      }
      await write(output, {
        first,
        frames: frames(),
        info,
        workspace,
        unit,
        asShown,
        origin,
        warn: (text) => warnings.add(text),
      });
    } finally {
      // A stalled camera must not hold up a cancelled export.
      await unlessAborted(supply.return(undefined), signal);
    }
  });
  const sidecar = notes && (await writeSidecar(path, notes, warnings));
  return { frames: taken, warnings: [...warnings], ...(sidecar && { sidecar }) };
};

/** The data is whole without it, so a failure is only a warning. */
async function writeSidecar(path: string, notes: SidecarNotes, warnings: Set<string>): Promise<string | undefined> {
  try {
    await writeAtomically(path + SIDECAR_ENDING, { overwrite: true }, notes.text(path));
    return path + SIDECAR_ENDING;
  } catch (error) {
    warnings.add(`Its unit and parameters could not be saved beside it. ${messageOf(error)}`);
    return undefined;
  }
}

const FFC_WARNING = "Some frames were taken during a flat-field correction, so their values are not reliable.";

async function* supplyOf({ frames }: ExportRequest): AsyncGenerator<Frame, undefined> {
  yield* frames;
}

function checkCalibration({ calibration }: Frame, { ending, needsTemperatures }: FormatWriter): void {
  if (!needsTemperatures || isRadiometric(calibration)) return;
  if (calibration.kind === "derived") {
    const held = printable(calibration.label);
    throw new InputError(`A ${ending} file needs temperatures, and this image holds "${held}", which .tif can hold.`);
  }
  throw new InputError(
    `A ${ending} file needs temperatures, and this source has only counts, which .tif can hold. ${calibration.reason}`,
  );
}

function unlessAborted<Result>(step: Promise<Result>, signal: AbortSignal | undefined): Promise<Result> {
  if (!signal) return step;
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    if (signal.aborted) abort();
    signal.addEventListener("abort", abort, { once: true });
    step.then(resolve, reject).finally(() => signal.removeEventListener("abort", abort));
  });
}
