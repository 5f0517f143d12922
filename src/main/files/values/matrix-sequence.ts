import { damageWarnings } from "../damage-warnings";
import { damaged } from "../file-faults";
import type { FileContents, OpenFileOptions } from "../format";
import { frameOf, infoOf } from "../single-frame";
import { imageOf, meaningOf } from "./meaning";
import type { Matrix } from "./samples";

export interface StoredMatrices {
  name: string;
  /** Of whole frames. */
  length: number;
  endsShort: boolean;
  read(index: number): Matrix;
}

/** The contents of a file that holds bare numbers: no unit, no times. */
export function matrixSequence(
  { name, length, endsShort, read }: StoredMatrices,
  options: OpenFileOptions,
): FileContents {
  if (length < 1) throw damaged("it holds no whole frame");
  const first = read(0);
  const meaning = meaningOf(first.values, options);
  const damage = { damaged: Number(endsShort), endsShort };
  return {
    info: infoOf(name),
    warnings: damageWarnings(length, damage),
    damaged: damage.damaged,
    untimed: true,
    takesUnit: true,
    timeline: { length, read: async (index) => frameOf(imageOf(index === 0 ? first : read(index), meaning), index) },
  };
}
