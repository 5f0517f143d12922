import { pixelSizeMm } from "../../core/measure/physical-size";
import { useFrame } from "../frames/use-frame";
import { useSource } from "../sources/store";
import { useWorkspace } from "../workspace/store";
import { useParameters } from "./use-parameters";

/** Null until the distance and the field of view are known. */
export function usePixelSizeMm(source: string): number | null {
  const width = useFrame(source, ({ frame }) => frame.width);
  const stated = useSource(source, ({ info }) => info.horizontalFovDeg);
  const given = useWorkspace(source, ({ horizontalFovDeg }) => horizontalFovDeg);
  const { distanceM } = useParameters(source).inForce;
  return width === undefined ? null : pixelSizeMm(width, given ?? stated, distanceM);
}
