import { cameraFeature } from "./camera-feature";
import { lifecycleFeature } from "./lifecycle-feature";
import { playbackFeature } from "./playback-feature";
import { profileFeature } from "./profile-feature";
import { recordingFeature } from "./recording-feature";

/** Their hooks run in this order. */
export const features = [
  // One a line.
  lifecycleFeature,
  cameraFeature,
  profileFeature,
  playbackFeature,
  recordingFeature,
] as const;

type Intersection<Union> = (Union extends unknown ? (each: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** Everything that a worker answers. */
export type WorkerCalls = Intersection<ReturnType<(typeof features)[number]>["handlers"]>;
