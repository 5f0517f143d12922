import type { Probes } from "../../core/measure/measurement";
import { Refusal } from "./guards";

/** From a query's spot=X,Y and box=X,Y,W,H, each of which may repeat. */
export function probesOf(query: URLSearchParams): Probes {
  const numbers = (key: string, form: string): number[][] =>
    query.getAll(key).map((text) => {
      const parts = text.split(",");
      const fits = parts.length === form.split(",").length && parts.every((part) => /^\d{1,5}$/.test(part));
      if (!fits) throw new Refusal(400, `A ${key} is ${form} in whole pixels.`);
      return parts.map(Number);
    });
  return {
    spots: numbers("spot", "X,Y").map(([x = 0, y = 0]) => ({ x, y })),
    boxes: numbers("box", "X,Y,W,H").map(([x = 0, y = 0, width = 0, height = 0]) => ({ x, y, width, height })),
  };
}
