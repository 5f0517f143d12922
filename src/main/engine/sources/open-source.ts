import type { SourceAddress, SourceOptions } from "../../../api/source-state";
import { UsageError } from "../../../core/errors";
import type { Source } from "../../../core/source";
import { claimFile } from "../../files/claims";
import { dataFolder } from "../storage/data-folder";
import type { BareSource, OpenedSource, OpenOptions } from "./opened-source";
import { parseSpec } from "./parse-spec";
import { calibrationPath, SourceCalibration } from "./source-calibration";

/** Opens anything that the command line calls a source, on this thread. Loads only the code that it needs. */
export async function openSource(address: SourceAddress, options: OpenOptions = {}): Promise<OpenedSource> {
  const source = await openBare(address, options);
  const { calibrations } = dataFolder(options.dataFolder);
  const calibration = new SourceCalibration(source, () =>
    address.uncalibrated ? undefined : calibrationPath(calibrations, address.spec, source),
  );
  await calibration.load();
  return Object.assign(source, { calibration });
}

async function openBare(address: SourceAddress, options: OpenOptions): Promise<BareSource> {
  const spec = parseSpec(address.spec);
  const { layout, scale } = address;
  if (spec.kind === "simulated" || spec.kind === "camera") {
    if (layout) throw new UsageError("A layout (--as) is for a file or a pipe. A camera tells its own format.");
    return spec.kind === "simulated"
      ? (await import("./open-simulated")).openSimulated(spec.model, spec.options, scale, options)
      : (await import("./open-camera")).openCamera(spec.family, spec.options, scale, options);
  }
  const source =
    spec.kind === "stream"
      ? await (await import("./open-standard-input")).openStandardInput(layout, scale)
      : await openPath(spec.path, address);
  return Object.assign(source, { kind: source.timeline ? "file" : "stream", hasVideo: true } as const);
}

async function openPath(path: string, options: SourceOptions): Promise<Source> {
  const release = claimFile(path, "source");
  try {
    const source = await readPath(path, options);
    const close = source.close.bind(source);
    return Object.assign(source, { close: () => close().finally(release) });
  } catch (error) {
    release();
    throw error;
  }
}

async function readPath(path: string, { layout, scale, unit }: SourceOptions): Promise<Source> {
  if (layout) return (await import("./open-capture")).openCapture(path, layout, scale);
  return (await import("../../files/open-file")).openFile(path, { kelvinPerCount: scale, unit });
}
