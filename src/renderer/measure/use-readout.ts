import type { FrameEvent } from "../../api/events";
import { boundSign } from "../../core/measure/bound-sign";
import { channelUncertainty } from "../../core/measure/channel-uncertainty";
import { type ChannelOwners, channelsOf, channelValue } from "../../core/measure/channels";
import type { Readings } from "../../core/measure/readings";
import { regionWarnings } from "../../core/measure/region-warnings";
import type { InvalidReason } from "../../core/measure/validity";
import { reasonFor } from "../../core/measure/validity";
import type { Uncertainty } from "../../core/radiometry/uncertainty";
import type { SourceInfo } from "../../core/source";
import type { Workspace } from "../../core/workspace";
import { useFrame } from "../frames/use-frame";
import { useSource } from "../sources/store";
import { useWorkspace } from "../workspace/store";

export interface ChannelReadout {
  value: number | null;
  sign: string;
  /** Why it is not good, unless its unit or its sign says so already. */
  reason?: InvalidReason;
  uncertainty: Uncertainty | null;
}

export interface Readout {
  readings: Readings;
  /** By channel id. */
  channels: Record<string, ChannelReadout>;
  /** By region id. */
  warnings: Record<string, string[]>;
}

/** All that the Measure panel shows of the current frame. */
export function useReadout(source: string): Readout | undefined {
  const measuring = useWorkspace(source, ({ regions, differences, tolerances }) => ({
    regions,
    differences,
    tolerances,
  }));
  const accuracy = useSource(source, ({ info }) => info.accuracy);
  return useFrame(source, (event) => readoutOf(event, measuring, accuracy));
}

export function readoutOf(
  { frame, readings, validity, parameters }: FrameEvent,
  measuring: Pick<Workspace, "regions" | "differences" | "tolerances"> & ChannelOwners,
  accuracy: SourceInfo["accuracy"],
): Readout {
  const measurement = { ...measuring, frame, readings, parameters, accuracy };
  const channels = channelsOf(measuring).map(({ id, region, statistic }): [string, ChannelReadout] => {
    const figures = region === undefined ? readings.frame : readings.regions[region];
    const sign = statistic && figures ? boundSign(figures, statistic) : "";
    const given = reasonFor(id, validity, ["no-radiometry", "gap"]);
    const reason = given === "out-of-range" && sign ? undefined : given;
    const value = validity.channels[id] === "no-pixels" ? null : channelValue(id, readings);
    return [id, { value, sign, reason, uncertainty: channelUncertainty(id, measurement) }];
  });
  const warnings = measuring.regions.map(({ id, shape }) => {
    const figures = readings.regions[id];
    // A new region has no figures until the engine has heard of it.
    return [id, figures === undefined ? [] : regionWarnings(shape, frame, figures)];
  });
  return { readings, channels: Object.fromEntries(channels), warnings: Object.fromEntries(warnings) };
}
