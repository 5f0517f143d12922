import { z } from "zod";
import { limits } from "../../core/limits";
import type { Region } from "../../core/measure/region";

const coordinate = z.int().min(-65536).max(65536);
const extent = z.int().min(1).max(65536);

const shapeSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("spot"), x: coordinate, y: coordinate }),
  z.strictObject({ kind: z.literal("box"), x: coordinate, y: coordinate, width: extent, height: extent }),
]);

export const regionSchema = z.strictObject({
  id: z.string().regex(/^[a-z0-9][\w-]{0,63}$/i),
  name: z.string().max(limits.nameLength),
  shape: shapeSchema,
}) satisfies z.ZodType<Region>;
