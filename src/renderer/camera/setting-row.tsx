import { RotateCcw, SquareDashedMousePointer } from "lucide-react";
import { memo, type ReactElement, useEffect, useState } from "react";
import type { SettingDescriptor } from "../../core/settings/descriptors";
import { sameValue } from "../../core/settings/same-value";
import type { NumberSpec, Value } from "../../core/settings/value";
import { useFrame } from "../frames/use-frame";
import { useUnit } from "../preferences/store";
import { Button } from "../ui/button";
import { Slider } from "../ui/slider";
import { EntryRow, useWhyDisabled } from "./entry-row";
import { cameraOf, shownValue, updateCamera, useCamera } from "./store";
import { type ControlProps, ValueControl } from "./value-control";
import { rangeText, valueText } from "./value-text";
import { changeSetting } from "./write-setting";

const MAX_SLIDER_STEPS = 1000;

interface SettingProps {
  source: string;
  setting: SettingDescriptor;
}

export function differsFromDefault({ value: spec, default: usual }: SettingDescriptor, value?: Value): boolean {
  return value !== undefined && usual !== undefined && !sameValue(spec, usual, value);
}

export const SettingRow = memo(function SettingRow({ source, setting }: SettingProps): ReactElement {
  const { id, label, value: spec, access, unavailable } = setting;
  const value = useCamera(source, (camera) => shownValue(camera, id));
  const waiting = useCamera(source, ({ readings }) => !(id in readings)) && !unavailable;
  const disabled = useWhyDisabled(source, setting) !== undefined;
  const unit = useUnit();
  const control: ControlProps = {
    ...{ label, spec, value, disabled },
    placeholder: unavailable ? "" : "Unknown",
    onChange: (next) => void changeSetting(source, setting, next),
  };
  const editable = access !== "read-only";
  const isRegion = editable && spec.kind === "region";
  return (
    <EntryRow
      source={source}
      entry={setting}
      changed={differsFromDefault(setting, value)}
      below={isRegion && <ValueControl {...control} disabled={disabled || waiting} />}
      details={editable && <Limits setting={setting} control={control} />}
      onAttention={isRegion ? (within) => updateCamera(source, { outlined: within ? id : undefined }) : undefined}
    >
      {isRegion ? (
        <DrawButton source={source} id={id} disabled={disabled} />
      ) : waiting ? (
        <span className="soft">…</span>
      ) : editable ? (
        <ValueControl {...control} />
      ) : (
        <span className="setting-figure">{value === undefined ? "–" : valueText(spec, value, unit)}</span>
      )}
    </EntryRow>
  );
});

function DrawButton({ source, id, disabled }: { source: string; id: string; disabled: boolean }): ReactElement {
  const drawing = useCamera(source, (camera) => camera.drawing === id);
  const hasImage = useFrame(source, () => true);
  // The image keeps no trace of a row that has gone.
  useEffect(
    () => () => {
      if (cameraOf(source).drawing === id) updateCamera(source, { drawing: undefined });
      if (cameraOf(source).outlined === id) updateCamera(source, { outlined: undefined });
    },
    [source, id],
  );
  return (
    <Button
      icon={SquareDashedMousePointer}
      aria-pressed={drawing}
      disabled={disabled || !hasImage}
      onClick={() => updateCamera(source, { drawing: drawing ? undefined : id })}
    >
      Draw
    </Button>
  );
}

function Limits({ setting, control }: { setting: SettingDescriptor; control: ControlProps }): ReactElement {
  const { value: spec, default: usual } = setting;
  const unit = useUnit();
  const range = rangeText(spec, unit);
  return (
    <>
      {spec.kind === "number" && <RangeSlider {...control} spec={spec} />}
      <div className="row">
        <div className="grow">
          {range && <p>Takes {range}</p>}
          {usual !== undefined && <p>Default: {valueText(spec, usual, unit)}</p>}
        </div>
        {usual !== undefined && (control.value === undefined || differsFromDefault(setting, control.value)) && (
          <Button icon={RotateCcw} disabled={control.disabled} onClick={() => control.onChange(usual)}>
            Reset
          </Button>
        )}
      </div>
    </>
  );
}

/** Writes when it is let go, since a write may restart the video. */
function RangeSlider({ label, spec, value, disabled, onChange }: ControlProps<NumberSpec>): ReactElement | null {
  const [dragged, setDragged] = useState<number>();
  const unit = useUnit();
  const { min, max } = spec;
  const step = Math.max(spec.step ?? 0, max - min <= 10 ? 0.01 : 0.1);
  if (typeof value !== "number" || (max - min) / step > MAX_SLIDER_STEPS) return null;
  const commit = (next: number): void => {
    // By keyboard the commit comes before the change.
    queueMicrotask(() => setDragged(undefined));
    onChange(next);
  };
  return (
    <div className="row">
      <Slider
        {...{ label, min, max, step, disabled }}
        value={dragged ?? value}
        onChange={setDragged}
        onCommit={commit}
      />
      <span className="slider-figure">{valueText(spec, dragged ?? value, unit)}</span>
    </div>
  );
}
