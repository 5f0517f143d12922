import type { UserPalette } from "../../core/image/palettes";
import { pathSchema } from "../schemas/source-address";
import { takes } from "./command";

export const paletteCommands = {
  /** Reads a palette file. It is kept only once it is added to the preferences. */
  "palette.read": takes({ path: pathSchema }).gives<Omit<UserPalette, "id">>(),
};
