/** A recorder that waits for its start. */
export interface ArmedState {
  phase: "armed";
  /** Absent where it waits for an alarm. */
  startsAtMs?: number;
  startsInMs?: number;
  /** The file that was asked for, if one was. */
  path?: string;
  /** Why the alarm that it waits for cannot come. */
  problem?: string;
}

export interface RecordingProgress {
  path: string;
  frames: number;
  /** From the first frame in the file to the last. */
  durationMs: number;
  bytes: number;
  /** On the file's disk, where the system tells. */
  freeBytes?: number;
  /** Frames that the camera made meanwhile and the file lacks. */
  dropped: number;
  /**
   * Set where a file was deleted, replaced, moved or cut short meanwhile: the frames that went with it, and one line
   * that says so. The other members then describe only the file that the recording went on in.
   */
  lost?: { frames: number; message: string };
  /** What the user should know now, such as a slow disk. */
  problem?: string;
}

export interface TakingState extends RecordingProgress {
  /** "finishing" has stopped taking frames, and waits for the disk. */
  phase: "recording" | "finishing";
  /** When it was triggered. */
  startedMs: number;
  /** Since then. It runs on through a gap, and between the frames of a time-lapse. */
  elapsedMs: number;
  /** It waits for the next alarm once this file is done. */
  rearms: boolean;
}

export type RecordingState = ArmedState | TakingState;
