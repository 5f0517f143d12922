import { Children, type ReactElement, type ReactNode } from "react";

interface PaperTableProps {
  headings: string[];
  /** So many columns, from the left, hold text. The others hold numbers. */
  textColumns: number;
  rows: ReactNode[][];
}

export function PaperTable({ headings, textColumns, rows }: PaperTableProps): ReactElement {
  const look = (column: number): string | undefined => (column < textColumns ? undefined : "number");
  const row = (cells: ReactNode[]): ReactElement => (
    <tr>
      {headings.map((heading, column) => (
        <td key={heading} className={look(column)}>
          {cells[column]}
        </td>
      ))}
    </tr>
  );
  return (
    <table>
      <thead>
        <tr>
          {headings.map((heading, column) => (
            <th key={heading} className={look(column)}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{Children.toArray(rows.map(row))}</tbody>
    </table>
  );
}

/** A name after the colour that it has on the image and in the plots. */
export function swatched(name: string, colour: string): ReactElement {
  return (
    <>
      <i className="swatch" style={{ background: colour }} />
      {name}
    </>
  );
}
