import { source, takes } from "./command";

export const filterCommands = {
  /** A max or min hold begins again at the current frame. */
  "filters.restartHold": takes({ source }).gives(),
};
