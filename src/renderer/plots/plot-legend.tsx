import { Fragment, type ReactElement, type ReactNode } from "react";
import "./plots.css";

export interface LegendEntry {
  key: string;
  name: string;
  colour?: string;
  faint?: boolean;
  /** Stands above this entry, and names those that follow. */
  heading?: string;
  value: ReactNode;
}

/** Beside a plot. */
export function PlotLegend({ label, entries }: { label: string; entries: LegendEntry[] }): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long legend scrolls, also by keyboard.
    <ul className="plot-legend" aria-label={label} tabIndex={0}>
      {entries.map(({ key, name, colour, faint, heading, value }) => (
        <Fragment key={key}>
          {heading && (
            <li className="truncate" title={heading}>
              {heading}
            </li>
          )}
          <li className="row">
            {colour && <i className="plot-swatch" data-faint={faint} style={{ background: colour }} />}
            <span className="grow truncate soft" title={name}>
              {name}
            </span>
            <span className="plot-value">{value}</span>
          </li>
        </Fragment>
      ))}
    </ul>
  );
}
