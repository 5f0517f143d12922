import type { ReactElement } from "react";
import { optionsOfScene, type SceneChoice, sceneIds, sceneOfSpec, simulatedScenes } from "../../core/simulated-scenes";
import { ZERO_CELSIUS_K } from "../../core/units";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { TemperatureField } from "../preferences/temperature-field";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { Select } from "../ui/select";
import { activeSource, useActiveId, useSource } from "./store";
import "./sources.css";

/** The address of the active source, if that is a simulated camera. */
export function useSimulatedSpec(): string | undefined {
  return useSource(useActiveId(), ({ kind, address }) => (kind === "simulated" ? address.spec : undefined));
}

/** Turns the active simulated camera to that scene. */
export function showScene(choice: SceneChoice): void {
  void attempt(engine.call("source.showScene", { source: activeSource()!.id, ...choice }));
}

/** What the simulated camera with that address looks at. */
export function ScenePicker({ spec }: { spec: string }): ReactElement {
  const { scene, values } = sceneOfSpec(spec);
  const set = (key: string, value: number): void =>
    showScene({ scene, values: { ...values, [key]: Number(value.toFixed(4)) } });
  return (
    <div className="stack scene-picker">
      <Field label="Scene" stacked>
        <Select
          value={scene}
          options={sceneIds.map((id) => ({ value: id, label: simulatedScenes[id].label }))}
          onChange={(next) => showScene({ scene: next, values: {} })}
        />
      </Field>
      {optionsOfScene(scene).map(([key, { label, unit, min, max, default: usual }]) => (
        <Field key={key} label={label}>
          {unit === "°C" ? (
            <TemperatureField
              value={(values[key] ?? usual) + ZERO_CELSIUS_K}
              min={min + ZERO_CELSIUS_K}
              max={max + ZERO_CELSIUS_K}
              onChange={(kelvin) => set(key, kelvin - ZERO_CELSIUS_K)}
            />
          ) : (
            <NumberField
              value={values[key] ?? usual}
              min={min}
              max={max}
              step={min < 1 && min > 0 ? 0.05 : 1}
              unit={unit}
              onChange={(value) => set(key, value)}
            />
          )}
        </Field>
      ))}
    </div>
  );
}
