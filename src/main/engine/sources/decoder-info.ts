import { InputError } from "../../../core/errors";
import type { SourceInfo } from "../../../core/source";
import type { StreamDecoder } from "../../cameras/family";

export function decoderInfo(name: string, layout: string, decoder: StreamDecoder): SourceInfo {
  const { model, frameRateHz, telemetryFields } = decoder;
  return { name, model: model || undefined, details: { Layout: layout }, telemetryFields, frameRateHz };
}

export function damageWarnings(damaged: number): string[] {
  if (damaged === 0) return [];
  return [`${damaged} damaged or partial ${damaged === 1 ? "frame was" : "frames were"} skipped.`];
}

export function noWholeFrame(name: string, layout: string): InputError {
  return new InputError(`${name} holds no whole frame in the layout ${layout}. Check the layout and its size.`);
}
