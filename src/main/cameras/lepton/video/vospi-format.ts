import type { Size } from "../../../../core/measure/region";
import { isLarge } from "../models";

export type TelemetryLocation = "header" | "footer";

export interface VospiFormat {
  size: Size;
  rgb: boolean;
  /** Never together with RGB. */
  telemetry?: TelemetryLocation;
}

/** How a frame is cut up. An 80x60 frame counts as a single segment. */
export interface VospiGeometry {
  segments: number;
  segmentPackets: number;
  pixelPackets: number;
  /** Counted through the whole frame. */
  firstPixelPacket: number;
  firstTelemetryPacket: number;
  /** How often each frame is sent. */
  copies: number;
}

export function geometryOf({ size, telemetry }: VospiFormat): VospiGeometry {
  const large = isLarge(size);
  const segments = large ? 4 : 1;
  const pixelPackets = 60 * segments;
  const telemetryPackets = telemetry ? (large ? 4 : 3) : 0;
  return {
    segments,
    segmentPackets: (pixelPackets + telemetryPackets) / segments,
    pixelPackets,
    firstPixelPacket: telemetry === "header" ? telemetryPackets : 0,
    firstTelemetryPacket: telemetry === "header" ? 0 : pixelPackets,
    copies: large ? 1 : 3,
  };
}

/** As `--as` takes it. */
export function layoutOf({ size, rgb, telemetry }: VospiFormat): string {
  const extra = telemetry ? `,telemetry=${telemetry}` : rgb ? ",format=rgb888" : "";
  return `vospi,size=${size.width}x${size.height}${extra}`;
}
