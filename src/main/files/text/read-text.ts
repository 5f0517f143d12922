import { InputError } from "../../../core/errors";
import { type StoredUnit, type TemperatureUnit, unitSymbol } from "../../../core/units";
import type { FileContents, ReadFormat } from "../format";
import { withSidecar } from "../note/sidecar";
import { frameOf, infoOf } from "../single-frame";
import { imageOf, type Meaning, meaningOf } from "../values/meaning";
import { blockMatrix } from "./block-matrix";
import { noMatrix } from "./find-blocks";
import { parseTable } from "./parse-table";
import { splitQuantity } from "./quantity-titles";
import type { Row } from "./split-rows";
import { isReadingsTable } from "./text-encoding";
import { wholeText } from "./whole-text";

/** A matrix of temperatures or counts, or several of one size with a title or label before each. */
export const readText: ReadFormat = (file, options) => {
  const text = wholeText(file);
  if (isReadingsTable(text)) {
    throw new InputError("This is a table of readings over time, not an image. Open it in a spreadsheet.");
  }
  const { quantity, rest } = splitQuantity(text);
  const { found, separator, titles } = parseTable(rest, options);
  const { blocks, labelled } = found;
  const warnings = new Set(found.warnings);
  const context = { labelled, separator, size: titles.size, warn: (message: string) => warnings.add(message) };
  const matrices = blocks.map((block) => blockMatrix(block, context));
  const { width, height, values } = matrices[0]!;
  if (!titles.size && Math.min(width, height) < 2 && matrices.length === 1) throw noMatrix();
  const odd = matrices.findIndex((matrix) => matrix.height !== height || matrix.width !== width || height < 2);
  if (odd >= 0 && matrices.length > 1) {
    const line = blocks[Math.max(odd, 1)]![0]!.line;
    throw new InputError(`Text before line ${line} parts the numbers into blocks that are no equal frames. Remove it.`);
  }

  const pixelRows = blocks.flat();
  checkDecimalMarks(pixelRows);
  const cellUnit = unitInCells(pixelRows, titles.unitInferred ? undefined : titles.unit);
  const useTitles =
    !titles.unitInferred || (options.kelvinPerCount === undefined && meaningOf(values, {}).kind !== "counts");
  const stated = cellUnit ?? (useTitles ? titles.unit : undefined);
  const meaning: Meaning =
    quantity && !options.unit ? { kind: "derived", quantity } : meaningOf(values, options, stated);
  if (meaning.kind === "temperatures" && stated && !options.unit && !cellUnit && titles.unitInferred) {
    meaning.assumed = `The matrix has no stated unit, so the ${unitSymbol(meaning.unit)} of the settings above it is assumed.`;
  }
  const bare: FileContents = {
    info: infoOf(file.name),
    warnings: [...warnings],
    untimed: true,
    takesUnit: true,
    timeline: { length: matrices.length, read: async (index) => frameOf(imageOf(matrices[index]!, meaning), index) },
  };
  return withSidecar(file, bare, (index) => matrices[index]!, options);
};

function checkDecimalMarks(rows: Row[]): void {
  const [point, comma] = (["decimalPoint", "decimalComma"] as const).map((mark) => {
    const row = rows.find(({ spelling }) => spelling[mark]);
    return row && `"${row.spelling[mark]}" on line ${row.line}`;
  });
  if (!point || !comma) return;
  throw new InputError(`It has both ${point} and ${comma}, so one mark may be for thousands. Use one decimal mark.`);
}

function unitInCells(rows: Row[], inTitles: StoredUnit | undefined): TemperatureUnit | undefined {
  const [unit, other] = new Set(rows.flatMap(({ spelling }) => [...spelling.units]));
  if (other || (unit && inTitles && unit !== inTitles)) {
    throw new InputError(`It mixes the units ${unit} and ${other ?? inTitles}. Save all its values in one.`);
  }
  return unit;
}
