import { CircleCheck, CircleHelp, CircleX } from "lucide-react";
import type { ReactElement } from "react";
import { type ResultTable, verdictText } from "../../core/analysis/result-table";
import "./analysis.css";

export function FigureTable({ table: { title, columns, rows, note } }: { table: ResultTable }): ReactElement {
  const judged = rows.some(({ passed }) => passed !== undefined);
  return (
    <div className="figure-table">
      <table className="table">
        <caption>{title}</caption>
        {columns && rows.length > 0 && (
          <thead>
            <tr>
              {columns.map((column) => (
                <th key={column} scope="col">
                  {column}
                </th>
              ))}
              {judged && (
                <th scope="col">
                  <span className="visually-hidden">Verdict</span>
                </th>
              )}
            </tr>
          </thead>
        )}
        <tbody>
          {rows.map(({ label, place, figures, passed }, row) => (
            <tr key={row}>
              <th scope="row">
                {label}
                {place && <small>{` ${place.x}, ${place.y}`}</small>}
              </th>
              {figures.map((figure, column) => (
                <td key={columns?.[column] ?? ""} className="number">
                  {figure.text}
                </td>
              ))}
              {passed !== undefined && <Verdict passed={passed} />}
            </tr>
          ))}
        </tbody>
      </table>
      {note && <p className="hint">{note}</p>}
    </div>
  );
}

function Verdict({ passed }: { passed: boolean | null }): ReactElement {
  const Icon = passed === null ? CircleHelp : passed ? CircleCheck : CircleX;
  return (
    <td className="verdict" data-passed={passed} title={verdictText(passed)}>
      <Icon />
      <span className="visually-hidden">{verdictText(passed)}</span>
    </td>
  );
}
