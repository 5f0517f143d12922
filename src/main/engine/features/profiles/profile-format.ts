import { z } from "zod";
import type { StoredFormat } from "../../storage/stored-format";

const values = z.record(z.string(), z.unknown(), "expected settings between { and }");

const schema = z.object({
  family: z.string('expected the camera\'s family, such as "boson"').max(200),
  model: z.string().max(200).optional(),
  settings: values,
});

/** Other members are for people: the serial number, the date, a note, and values that no profile applies. */
export const profileFormat: StoredFormat<z.output<typeof schema>> = { noun: "profile", version: 1, schema };
