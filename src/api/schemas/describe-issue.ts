import type { z } from "zod";

/** The first fault and its place: "regions[2].shape.x: expected int, received string". */
export function describeIssue({ issues }: z.ZodError): string {
  const { path, message } = issues[0]!;
  const place = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`)).join("");
  const fault = message.replace(/^Invalid input: /, "");
  return (place ? `${place.replace(/^\./, "")}: ${fault}` : fault).slice(0, 300);
}
