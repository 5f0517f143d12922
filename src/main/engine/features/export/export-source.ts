import { UsageError } from "../../../../core/errors";
import type { Frame } from "../../../../core/frame";
import { exportFrames } from "../../../files/export-frames";
import type { ExportRequest, ExportResult } from "../../../files/format";
import { writerFor } from "../../../files/formats";
import type { Session } from "../../session/feature";
import type { OpenedSource } from "../../sources/opened-source";
import { isCamera } from "../../sources/opened-source";

export interface Span {
  first: number;
  /** Infinite for all that there are. */
  count: number;
  /** How many that comes to, where it is known. */
  total: number | undefined;
}

/** Which frames an export takes. */
export function spanOf(source: OpenedSource, { first, count }: Pick<SourceExport, "first" | "count">): Span {
  const wanted = count ?? (first !== undefined || isCamera(source) ? 1 : Number.POSITIVE_INFINITY);
  const total = Math.min(wanted, (source.timeline?.length ?? Number.POSITIVE_INFINITY) - (first ?? 0));
  return { first: first ?? 0, count: wanted, total: Number.isFinite(total) ? total : undefined };
}

export interface SourceExport extends Omit<ExportRequest, "info" | "frames" | "signal" | "workspace"> {
  first?: number;
  /** Without it: one frame where `first` is given or the source is a camera, and otherwise all. */
  count?: number;
  /** Saves the values as the workspace's filters leave them. A picture always shows them so. */
  filtered?: boolean;
  signal: AbortSignal;
  onFrame?(done: number, total: number | undefined): void;
}

export async function exportSource(session: Session, request: SourceExport): Promise<ExportResult> {
  const { source, workspace } = session;
  const lostBefore = source.counters.dropped + session.unmeasured;
  const { first, count, filtered, onFrame, ...output } = request;
  const writer = writerFor(request.path);
  const holdsOne = writer?.holdsSeveral === false;
  if (holdsOne && count !== undefined && count > 1) {
    throw new UsageError(`A ${writer.ending} file holds one frame. For ${count}, use .tif, .npy, .seq or .mcap.`);
  }
  const { count: wanted, total } = spanOf(source, { first, count: holdsOne ? 1 : count });
  const length = source.timeline?.length;
  // A recording keeps the camera's counts and carries the host calibration. Any other file gets its effect.
  const keepsRaw = writer?.ending === ".mcap" && !filtered;
  const correction = keepsRaw ? undefined : source.calibration.correction;
  const embedded = {
    ...source.embedded,
    snapshotWorkspace: undefined,
    calibration: keepsRaw ? source.calibration.embedded : undefined,
  };
  const cautions = new Set<string>();

  async function* frames(): AsyncIterable<Frame> {
    let done = 0;
    const isFiltered = filtered || writer?.isPicture;
    const span = { first, count: wanted, signal: request.signal };
    for await (const { frame: taken } of isFiltered ? session.frames(span) : session.rawFrames(span)) {
      const frame = isFiltered || !correction ? taken : correction.apply(taken);
      if (frame.caution) cautions.add(frame.caution);
      yield frame;
      onFrame?.(++done, total);
    }
  }
  const result = await exportFrames({
    ...output,
    info: source.info,
    workspace,
    origin: { timeline: source.timeline, embedded },
    frames: frames(),
  });

  const tookFirstOfMany = holdsOne && first === undefined && length !== undefined && length > 1;
  const dropped = source.counters.dropped + session.unmeasured - lostBefore;
  const warnings = [
    ...source.warnings,
    ...cautions,
    ...result.warnings,
    tookFirstOfMany &&
      `A ${writer.ending} file holds one frame, so this is the first of ${length}. Choose with --frame.`,
    count !== undefined && result.frames < count && `The source ended after ${result.frames} of ${count} frames.`,
    isCamera(source) && result.frames > 1 && dropped > 0 && `${dropped} of the camera's frames were dropped.`,
  ];
  return { frames: result.frames, warnings: warnings.filter((warning) => typeof warning === "string") };
}
