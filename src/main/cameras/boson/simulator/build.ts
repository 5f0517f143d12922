import { UsageError } from "../../../../core/errors";
import type { Size } from "../../../../core/measure/region";
import { Options } from "../../options";

/** What is fixed about one simulated core. */
export interface Build {
  size: Size;
  serialNumber: number;
  partNumber: string;
  firmware: number[];
  radiometric: boolean;
  slow: boolean;
  shutter: boolean;
  /** For how long it is deaf after power comes on. */
  bootMs: number;
  processorC: number;
}

const MODELS: Record<string, { size: Size; lens: string; serialNumber: number }> = {
  "boson-640": { size: { width: 640, height: 512 }, lens: "A032", serialNumber: 640_001 },
  "boson-320": { size: { width: 320, height: 256 }, lens: "A034", serialNumber: 320_001 },
};

export function buildOf(model: string, variant: Record<string, string>): Build {
  if (!Object.hasOwn(MODELS, model))
    throw new UsageError(`There is no simulated ${model}. Use ${Object.keys(MODELS).join(" or ")}.`);
  const { size, lens, serialNumber } = MODELS[model]!;
  const options = new Options(`sim:${model}`, variant).allow(
    "radiometric",
    "slow",
    "shutter",
    "firmware",
    "boot",
    "processor",
    "format",
    "setup",
  );
  const flag = (key: string, otherwise: boolean): boolean =>
    variant[key] === "" || (options.has(key) ? options.oneOf(key, ["yes", "no"]) === "yes" : otherwise);
  const old = options.oneOf("firmware", ["2", "3"]) === "2";
  const radiometric = flag("radiometric", true) && !old;
  const slow = flag("slow", false);
  const shutter = flag("shutter", true);
  return {
    size,
    serialNumber,
    partNumber: `${shutter ? 20 : 21}${size.width}${lens}-${slow ? 9 : 6}IA${radiometric ? "R" : "A"}X`,
    firmware: old ? [2, 1, 19831] : [3, 0, 25868],
    radiometric,
    slow,
    shutter,
    bootMs: (options.number("boot", 0, 60) ?? 0) * 1000,
    processorC: options.number("processor", -40, 125) ?? 45,
  };
}
