import { CENTIKELVIN, wordOffsets } from "../../../../core/lepton-telemetry/word-offsets";

const SENSOR_RANGE_K = { min: 200, max: 400 };

/** For a packet's payload. No row of pixels has both a revision's small number and a temperature's large one there. */
export function looksLikeRowA(payload: Uint8Array): boolean {
  const word = (offset: number): number => (payload[2 * offset]! << 8) | payload[2 * offset + 1]!;
  const revision = word(wordOffsets.revision);
  const sensorK = word(wordOffsets.sensorTemperature) / CENTIKELVIN;
  return revision > 0 && revision <= 0xff && sensorK > SENSOR_RANGE_K.min && sensorK < SENSOR_RANGE_K.max;
}
