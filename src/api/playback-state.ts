/** How a file is being played. The frame that is shown comes with each frame event. */
export interface PlaybackState {
  playing: boolean;
  /** 1 is the pace at which it was recorded. */
  speed: number;
  loop: boolean;
  /** The first and the last frame that are played, exported and analysed. Both are included. */
  inIndex: number;
  outIndex: number;
  /** The times of the file's first and last frame. */
  startMs: number;
  endMs: number;
}
