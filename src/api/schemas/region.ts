import { z } from "zod";
import { limits } from "../../core/limits";
import {
  type Auxiliary,
  auxiliaryOrigins,
  isAuxiliaryId,
  MAX_AUXILIARIES,
  MAX_UNIT_LENGTH,
} from "../../core/measure/auxiliary";
import { fieldOfViewRangeDeg } from "../../core/measure/physical-size";
import { type Difference, minVertices, type Region } from "../../core/measure/region";
import { parameterSchema } from "./parameters";

export const idSchema = z.string().regex(/^[a-z0-9][\w-]{0,63}$/i, "must be up to 64 letters, digits, - or _");
const name = z.string().max(limits.nameLength);
const coordinate = z.int().min(-limits.coordinate).max(limits.coordinate);
const extent = z.int().min(1).max(limits.coordinate);
const point = { x: coordinate, y: coordinate };
const points = z.array(z.strictObject(point)).max(limits.vertices);

const shapeSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("spot"), ...point, size: z.literal([1, 3]).optional() }),
  z.strictObject({ kind: z.literal(["box", "ellipse"]), ...point, width: extent, height: extent }),
  z.strictObject({ kind: z.literal("line"), points: points.length(minVertices.line) }),
  z.strictObject({ kind: z.literal("polyline"), points: points.min(minVertices.polyline) }),
  z.strictObject({ kind: z.literal("polygon"), points: points.min(minVertices.polygon) }),
]);

export const regionSchema = z.strictObject({
  id: idSchema,
  name,
  shape: shapeSchema,
  colour: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, "must be like #22c55e")
    .optional(),
  locked: z.boolean().optional(),
  hidden: z.boolean().optional(),
  emissivity: parameterSchema("emissivity").optional(),
  reflectedK: parameterSchema("reflectedK").optional(),
}) satisfies z.ZodType<Region>;

/** It may name a region that has been deleted, and then has no value. */
export const channelIdSchema = z.string().min(1).max(100);

export const differencesSchema = z
  .array(z.strictObject({ id: idSchema, name, of: channelIdSchema, minus: channelIdSchema }))
  .max(limits.regions)
  .refine((all) => new Set(all.map(({ id }) => id)).size === all.length, "ids must differ") satisfies z.ZodType<
  Difference[]
>;

const auxiliarySchema = z.strictObject({
  id: channelIdSchema.refine(
    isAuxiliaryId,
    `must be like ${auxiliaryOrigins.map((origin) => `${origin}.KEY`).join(" or ")}`,
  ),
  label: name.min(1),
  unit: z.string().max(MAX_UNIT_LENGTH),
  decimals: z.int().min(0).max(10).optional(),
});

export const auxiliariesSchema = z
  .array(auxiliarySchema)
  .max(MAX_AUXILIARIES)
  .refine((all) => new Set(all.map(({ id }) => id)).size === all.length, "ids must differ") satisfies z.ZodType<
  Auxiliary[]
>;

export const fieldOfViewSchema = z.number().min(fieldOfViewRangeDeg.min).max(fieldOfViewRangeDeg.max);
