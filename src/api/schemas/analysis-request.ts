import { z } from "zod";
import { type AnalysisKind, type AnalysisRequest, analysisKinds, analysisOf } from "../../core/analysis/analyses";
import { analysisRanges, type RequestField } from "../../core/analysis/analysis";
import { limits } from "../../core/limits";

export const hertzSchema = z.number().min(analysisRanges.hertz.min).max(analysisRanges.hertz.max);
const name = z.string().max(limits.nameLength);
const spots = z.array(z.strictObject({ x: z.int(), y: z.int(), name: name.optional() })).max(limits.regions);

function valueSchema(field: RequestField): z.ZodType {
  switch (field.type) {
    case "number":
    case "integer": {
      const atLeast = (field.type === "integer" ? z.int() : z.number()).min(field.min);
      return field.max === undefined ? atLeast : atLeast.max(field.max);
    }
    case "choice":
      return z.enum(field.choices);
    case "spots":
      return spots;
    case "channel":
      return name;
  }
}

function requestSchema(kind: AnalysisKind): z.ZodObject {
  const members = Object.entries<RequestField>(analysisOf(kind).fields).map(([key, field]) => [
    key,
    field.optional ? valueSchema(field).optional() : valueSchema(field),
  ]);
  return z.strictObject({ kind: z.literal(kind), ...Object.fromEntries(members) });
}

/** Built from each analysis's `fields`, whose keys the compiler holds to its request's type. */
export const analysisRequestSchema = z.discriminatedUnion(
  "kind",
  analysisKinds.map(requestSchema) as [z.ZodObject],
) as z.ZodType as z.ZodType<AnalysisRequest, AnalysisRequest>;
