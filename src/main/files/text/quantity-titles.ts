import { isDerivedUnit, type Quantity } from "../../../core/value-unit";

const TITLES = /^# Quantity: ([^\r\n]*)\r?\n# Unit: ([\w/]+)[,;\t]*\r?\n/;

/** The lines above a matrix of a derived quantity. The label loses what would end its cell. */
export function quantityTitles({ label, unit }: Quantity): string {
  return `# Quantity: ${label.replace(/[\s,;"]+/g, " ").trim()}\n# Unit: ${unit}\n`;
}

/** The quantity that those lines name, and the text with empty lines in their place. */
export function splitQuantity(text: string): { quantity?: Quantity; rest: string } {
  const [titles = "", label = "", unit] = TITLES.exec(text) ?? [];
  if (!isDerivedUnit(unit)) return { rest: text };
  return {
    quantity: { unit, label: label.replace(/[,;\t]+$/, "").slice(0, 200) },
    rest: `\n\n${text.slice(titles.length)}`,
  };
}
