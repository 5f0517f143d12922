import { Eye, EyeOff, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { type Colouring, colourings, type Isotherm, isothermKinds, withKind } from "../../core/image/isotherm";
import { valueFormat } from "../../core/value-format";
import { valueRules } from "../image/range-limits";
import { useShownScales } from "../image/shown-scale";
import { useUnit } from "../preferences/store";
import { IconButton } from "../ui/button";
import { ColourWell } from "../ui/colour-well";
import { NumberField } from "../ui/number-field";
import { Select } from "../ui/select";
import { changeIsotherm, removeIsotherm, setIsothermLimit } from "./edit-isotherms";
import { kindNames, shareText } from "./isotherm-wording";
import "./isotherms.css";

const colouringNames: Record<Colouring, string> = {
  standard: "Standard",
  linearRgb: "Linear RGB",
  linearHsv: "Linear HSV",
  nonLinear: "Non-linear",
  single: "Single colour",
};
const colouringOptions = colourings.map((value) => ({ value, label: colouringNames[value] }));
const kindOptions = isothermKinds.map((value) => ({ value, label: kindNames[value] }));

interface IsothermCardProps {
  source: string;
  isotherm: Isotherm;
  name: string;
}

export function IsothermCard({ source, isotherm, name }: IsothermCardProps): ReactElement {
  const { id, kind, unit, colouring, colours, shown } = isotherm;
  const share = useShownScales((scales) => scales[source]?.parts.bands.find((band) => band.id === id)?.share);
  const applies = useShownScales((scales) => (scales[source]?.parts.unit ?? unit) === unit);
  const format = valueFormat(unit, useUnit());
  const change = (changes: Partial<Isotherm>): void => changeIsotherm(source, { ...isotherm, ...changes });
  const limit = (end: "low" | "high", label: string): ReactElement => (
    <NumberField
      label={label}
      value={format.toUser(isotherm[end])}
      {...valueRules(unit, format)}
      onChange={(typed) => setIsothermLimit(source, isotherm, end, format.fromUser(typed), format)}
    />
  );
  return (
    <fieldset className="isotherm-card stack" aria-label={name}>
      <div className="row">
        <Select label="Kind" value={kind} options={kindOptions} onChange={(next) => change(withKind(isotherm, next))} />
        <span className="isotherm-share" title="Of the image">
          {share !== undefined && shareText(share)}
        </span>
        <IconButton
          icon={shown ? Eye : EyeOff}
          label={shown ? "Hide" : "Show"}
          onClick={() => change({ shown: !shown })}
        />
        <IconButton icon={Trash2} label="Delete" onClick={() => removeIsotherm(source, id)} />
      </div>
      <div className="row">
        {kind !== "below" && limit("low", "Lower limit")}
        {kind === "interval" && <span className="soft">to</span>}
        {kind !== "above" && limit("high", "Upper limit")}
      </div>
      <div className="row">
        <Select
          label="Colouring"
          value={colouring}
          options={colouringOptions}
          onChange={(next) => change({ colouring: next })}
        />
        {colouring !== "standard" && (
          <ColourWell
            label={colouring === "single" ? "Colour" : "Colour at the lower end"}
            value={colours[0]}
            onChange={(colour) => change({ colours: [colour, colours[1]] })}
          />
        )}
        {colouring !== "standard" && colouring !== "single" && (
          <ColourWell
            label="Colour at the upper end"
            value={colours[1]}
            onChange={(colour) => change({ colours: [colours[0], colour] })}
          />
        )}
      </div>
      {!applies && <p className="hint">Not shown while the image is of another quantity.</p>}
    </fieldset>
  );
}
