import type { ReactElement } from "react";
import type { Isotherm } from "../../core/image/isotherm";
import "./isotherms.css";

export function IsothermSwatch({ isotherm: { colouring, colours } }: { isotherm: Isotherm }): ReactElement {
  const [from, to] = colouring === "single" ? [colours[0], colours[0]] : colours;
  const background = colouring === "standard" ? undefined : `linear-gradient(to right, ${from}, ${to})`;
  return <i className="isotherm-swatch" style={{ background }} />;
}
