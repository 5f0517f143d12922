import { ChevronDown } from "lucide-react";
import type { ReactElement } from "react";
import { useValueFormat } from "../frames/use-frame";
import { useActiveId } from "../sources/store";
import { Button } from "../ui/button";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { Popover } from "../ui/popover";
import { Segmented } from "../ui/segmented";
import { updateView, useWorkspace } from "../workspace/store";
import { valueRules, withRangeLimit } from "./range-limits";
import { useShownRange, useSigned } from "./shown-scale";
import "./image.css";

const modes = [
  { value: "auto", label: "Auto" },
  { value: "fixed", label: "Fixed" },
] as const;

export function RangeFields({ source }: { source: string }): ReactElement | null {
  const shown = useShownRange(source);
  const signed = useSigned(source);
  const chosen = useWorkspace(source, ({ view }) => view.range);
  const format = useValueFormat(source);
  if (!shown) return null;
  const setLimit = (end: "low" | "high", value: number): void =>
    updateView(source, { range: withRangeLimit(shown, end, value, signed) });
  const field = (end: "low" | "high", label: string): ReactElement => (
    <Field label={label}>
      <NumberField
        live
        value={format.toUser(shown[end])}
        // The top leaves room for a bottom.
        {...valueRules(shown.unit, format, end === "high" ? 1 : 0)}
        onChange={(typed) => setLimit(end, format.fromUser(typed))}
      />
    </Field>
  );
  return (
    <>
      <Field label="Range">
        <Segmented
          value={chosen?.unit === shown.unit ? "fixed" : "auto"}
          options={modes}
          onChange={(mode) => updateView(source, { range: mode === "auto" ? null : shown })}
        />
      </Field>
      {field("high", "Top")}
      {field("low", "Bottom")}
    </>
  );
}

export function RangeMenu(): ReactElement {
  const source = useActiveId();
  const unit = useShownRange(source)?.unit;
  const isFixed = useWorkspace(source, ({ view }) => view.range !== null && view.range.unit === unit);
  return (
    <Popover
      label="Colour range"
      trigger={
        <Button look="quiet" className="range-menu" disabled={!source}>
          {isFixed ? "Fixed range" : "Auto range"}
          <ChevronDown className="soft" />
        </Button>
      }
    >
      {source && <RangeFields source={source} />}
    </Popover>
  );
}
