import type { ReactElement } from "react";
import type { Isotherm } from "../../core/image/isotherm";
import { valueFormat } from "../../core/value-format";
import { useShownScales } from "../image/shown-scale";
import { useUnit } from "../preferences/store";
import { Badge } from "../ui/messages";
import { useWorkspace } from "../workspace/store";
import { limitsText, shareText } from "./isotherm-wording";
import "./isotherms.css";

function IsothermSwatch({ isotherm: { colouring, colours } }: { isotherm: Isotherm }): ReactElement {
  const [from, to] = colouring === "single" ? [colours[0], colours[0]] : colours;
  const background = colouring === "standard" ? undefined : `linear-gradient(to right, ${from}, ${to})`;
  return <i className="isotherm-swatch" style={{ background }} />;
}

/** A legend for the image, so that the shares stay in view behind any panel. */
export function IsothermBadges({ source }: { source: string }): ReactElement[] {
  const isotherms = useWorkspace(source, ({ view }) => view.isotherms);
  const bands = useShownScales((scales) => scales[source]?.parts.bands);
  const unit = useUnit();
  return isotherms.flatMap((isotherm) => {
    const band = bands?.find(({ id }) => id === isotherm.id);
    if (!band) return [];
    return (
      <Badge key={isotherm.id}>
        <IsothermSwatch isotherm={isotherm} />
        {limitsText(isotherm, valueFormat(isotherm.unit, unit))}: {shareText(band.share)}
      </Badge>
    );
  });
}
