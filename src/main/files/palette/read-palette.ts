import { InputError } from "../../../core/errors";
import type { ColourList } from "../../../core/image/colour-list";
import { fewestStops } from "../../../core/image/fewest-stops";
import type { UserPalette } from "../../../core/image/palettes";
import { limits } from "../../../core/limits";
import { printable } from "../file-faults";
import { decodeText, looksLikeText } from "../text/text-encoding";
import { binaryColours } from "./binary-colours";
import { jsonColours } from "./json-colours";
import { textColours } from "./text-colours";

/** A palette file of any kind that we know. `name` is the file's: its ending tells apart those that look alike. */
export function readPalette(bytes: Buffer, name: string): Omit<UserPalette, "id"> {
  try {
    const list = coloursIn(bytes, /\.(\w+)$/.exec(name)?.[1]?.toLowerCase());
    if (list.colours.length < 2) throw new InputError("It holds fewer than two colours. Choose a palette file.");
    const label = printable(list.name?.trim() || name.replace(/(?<=.)\.\w+$/, "")).slice(0, limits.nameLength);
    return { label, ...fewestStops(list) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${printable(name)}: ${error.message}`) : error;
  }
}

function coloursIn(bytes: Buffer, ending: string | undefined): ColourList {
  // A table of bytes can begin like UTF-16 text, but then has none of the digits that every text palette has.
  const text = looksLikeText(bytes) ? decodeText(bytes).replace(/\cZ$/, "").trim() : undefined;
  if (text === undefined || (bytes.length >= 768 && !/\d|#f{3}/i.test(text))) return binaryColours(bytes, ending);
  return /^(\/\/.*\s*)?[[{]\s*["[{/]/.test(text) ? jsonColours(text) : textColours(text, ending);
}
