import type { UserPalette } from "../../core/image/palettes";
import { readablePath, takes } from "./command";

export const paletteCommands = {
  /** Reads a palette file. It is kept only once it is added to the preferences. */
  "palette.read": takes({ path: readablePath() }).gives<Omit<UserPalette, "id">>(),
};
