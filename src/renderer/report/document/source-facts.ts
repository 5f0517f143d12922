import type { SourceState } from "../../../api/source-state";
import type { Size } from "../../../core/measure/region";
import { formatDuration } from "../../../core/recording/format-amounts";
import type { Fact } from "./facts";

/** Which camera made the data, as far as the source tells. */
export function sourceFacts(
  { kind, info, frameCount, playback, counters }: SourceState,
  { width, height }: Size,
): Fact[] {
  const lost = counters.dropped + counters.damaged;
  const length = playback && `${frameCount} frames in ${formatDuration(playback.endMs - playback.startMs, 1)}`;
  const facts: Fact[] = [
    ["Camera", info.model ?? "Not stated"],
    ["Serial number", info.serialNumber],
    ["Data", kind === "simulated" && "Simulated, not measured"],
    ["Image", `${width} × ${height} pixels`],
    ["Length", frameCount !== 1 && length],
    ["Frames lost", lost > 0 && String(lost)],
  ];
  const taken = new Set(facts.filter(([, value]) => value).map(([label]) => label));
  return [...facts, ...Object.entries(info.details).filter(([label]) => !taken.has(label))];
}
