import { z } from "zod";
import { type Contrast, contrastRanges } from "../../core/image/contrast";
import { colourings, type Isotherm, isothermKinds, MAX_ISOTHERMS } from "../../core/image/isotherm";
import type { View } from "../../core/image/view";
import { statistics } from "../../core/measure/channels";
import { valueUnits } from "../../core/value-unit";
import { hexColourSchema, userPaletteSchema } from "./palette";

const within = (key: keyof typeof contrastRanges): z.ZodNumber =>
  z.number().min(contrastRanges[key].min).max(contrastRanges[key].max);
const value = z.number().min(-1e12).max(1e12);
const rises = ({ low, high }: { low: number; high: number }): boolean => low < high;
const paletteChoiceSchema = z.union([z.string().max(64), userPaletteSchema]);

const contrastSchema = z.strictObject({
  mapping: z.enum(["linear", "equalised"]),
  tailPercent: within("tailPercent"),
  maxGain: within("maxGain"),
  gamma: within("gamma"),
  detail: within("detail"),
  dampingPercent: within("dampingPercent"),
  area: z.string().max(80),
  plateauPercent: within("plateauPercent"),
  floorPercent: within("floorPercent"),
  linearPercent: within("linearPercent"),
  informationWeighted: z.boolean(),
}) satisfies z.ZodType<Contrast>;

const isothermSchema = z
  .strictObject({
    id: z.string().min(1).max(64),
    kind: z.enum(isothermKinds),
    low: value,
    high: value,
    unit: z.enum(valueUnits),
    colouring: z.enum(colourings),
    colours: z.tuple([hexColourSchema, hexColourSchema]),
    shown: z.boolean(),
  })
  .refine(rises, "low must be below high") satisfies z.ZodType<Isotherm>;

export const viewSchema = z.strictObject({
  palette: paletteChoiceSchema,
  differencePalette: paletteChoiceSchema,
  inverted: z.boolean(),
  range: z
    .strictObject({ low: value, high: value, unit: z.enum(valueUnits) })
    .refine(rises, "low must be below high")
    .nullable(),
  contrast: contrastSchema,
  isotherms: z
    .array(isothermSchema)
    .max(MAX_ISOTHERMS)
    .refine((bands) => new Set(bands.map(({ id }) => id)).size === bands.length, "ids must differ"),
  showExtremes: z.boolean(),
  showLabels: z.boolean(),
  labelStatistic: z.enum(statistics),
  orientation: z.strictObject({ quarterTurns: z.literal([0, 1, 2, 3]), mirrored: z.boolean() }),
  smooth: z.boolean(),
}) satisfies z.ZodType<View>;
