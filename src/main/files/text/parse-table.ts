import type { OpenFileOptions } from "../format";
import { type Blocks, findBlocks } from "./find-blocks";
import { readTitles, type Titles } from "./read-titles";
import { splitRows } from "./split-rows";

export interface Table {
  found: Blocks;
  separator: string;
  titles: Titles;
}

/** Also settles whether 29,919 and 29.919 are degrees or counts, where no number in the file tells. */
export function parseTable(text: string, { kelvinPerCount }: OpenFileOptions): Table {
  const { rows, separator } = splitRows(text);
  const found = findBlocks(rows);
  const titles = readTitles(found.titles);
  const spellings = found.blocks.flat().map(({ spelling }) => spelling);
  const example = spellings.map(({ decimalComma, decimalPoint }) => decimalComma ?? decimalPoint).find(Boolean);
  const inDegrees = titles.unit !== undefined && titles.unit !== "counts";
  if (!example || inDegrees || spellings.some(({ surelyDecimals }) => surelyDecimals))
    return { found, separator, titles };

  // A spreadsheet that parts its cells with commas uses points for decimals, and one that uses semicolons does not.
  const isQuotedComma = separator === "," && example.includes(",");
  const mayBeThousands = separator === ";" || example.includes(",");
  if (titles.unit === "counts" || isQuotedComma || (mayBeThousands && kelvinPerCount !== undefined)) {
    const grouped = findBlocks(splitRows(text, true).rows);
    grouped.warnings.push(`"${example}" was read as thousands. If those are decimals, add a first row "Unit: °C".`);
    return { found: grouped, separator, titles };
  }
  if (mayBeThousands) {
    found.warnings.push(
      `"${example}" was read as decimals. If those are thousands of counts, give the scale (--scale).`,
    );
  }
  return { found, separator, titles };
}
