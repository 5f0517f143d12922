import type { TelemetryField } from "../../core/frame";
import type { DecodedFrame, StreamDecoder } from "./family";

export interface FixedSizeLayout {
  model: string;
  frameRateHz: number;
  telemetryFields?: TelemetryField[];
  frameBytes: number;
  /** Owns the bytes, which start on an even address. Null for a damaged frame. */
  decode(bytes: Uint8Array): DecodedFrame | null;
}

/** A decoder for frames of one length, back to back. */
export function fixedSizeDecoder(layout: FixedSizeLayout): StreamDecoder {
  const { model, frameRateHz, telemetryFields = [], frameBytes } = layout;
  let pending = new Uint8Array(frameBytes);
  let filled = 0;
  const decoder = {
    model,
    frameRateHz,
    telemetryFields,
    frameBytes,
    damaged: 0,
    push(bytes: Uint8Array): DecodedFrame[] {
      const frames: DecodedFrame[] = [];
      for (let at = 0; at < bytes.length; ) {
        const part = bytes.subarray(at, at + frameBytes - filled);
        pending.set(part, filled);
        at += part.length;
        filled += part.length;
        if (filled < frameBytes) break;
        const frame = layout.decode(pending);
        if (frame) frames.push(frame);
        else decoder.damaged++;
        pending = new Uint8Array(frameBytes);
        filled = 0;
      }
      return frames;
    },
    finish(): DecodedFrame[] {
      if (filled > 0) decoder.damaged++;
      filled = 0;
      return [];
    },
  };
  return decoder;
}
