import { basename } from "node:path";
import type { paletteCommands } from "../../../../api/commands/palettes";
import { readSmallFile } from "../../storage/read-small-file";
import type { Handlers } from "./handler";

export const paletteHandlers: Handlers<keyof typeof paletteCommands> = {
  "palette.read": async ({ path }, { access }) => {
    const bytes = await readSmallFile(await access.forReading(path));
    const { readPalette } = await import("../../../files/palette/read-palette");
    return readPalette(bytes, basename(path));
  },
};
