import type { ReactElement } from "react";
import { temperatureUnits, unitSymbol } from "../../core/units";
import { Segmented } from "../ui/segmented";
import { updatePreferences, useUnit } from "./store";

const options = temperatureUnits.map((unit) => ({ value: unit, label: unitSymbol(unit) }));

export function UnitSwitch(): ReactElement {
  return (
    <Segmented
      label="Temperature unit"
      value={useUnit()}
      options={options}
      onChange={(unit) => updatePreferences({ unit })}
    />
  );
}
