import { type PointerEvent, type ReactElement, useEffect, useState } from "react";
import type { Point, Rectangle } from "../../core/measure/region";
import type { SettingDescriptor } from "../../core/settings/descriptors";
import { regionBetween, shownPart } from "../../core/settings/region-on-frame";
import type { RegionSpec } from "../../core/settings/value";
import { drag } from "../ui/drag";
import { useStage } from "../viewer/store";
import { cameraOf, shownValue, updateCamera, useCamera } from "./store";
import { valueText } from "./value-text";
import { changeSetting } from "./write-setting";

/** Outlines the region setting that the user is at, and takes a drag that draws it. */
export function SettingRegionLayer(): ReactElement | null {
  const { source } = useStage();
  const setting = useCamera(source, ({ description, drawing, outlined }) => {
    const id = drawing ?? outlined;
    return id === undefined ? undefined : description?.settings.find((each) => each.id === id);
  });
  return setting?.value.kind === "region" ? <Outline key={setting.id} setting={setting} spec={setting.value} /> : null;
}

function Outline({ setting, spec }: { setting: SettingDescriptor; spec: RegionSpec }): ReactElement {
  const { source, viewport, pointOf } = useStage();
  const { sensor } = viewport;
  const drawing = useCamera(source, (camera) => camera.drawing !== undefined);
  const current = useCamera(source, (camera) => shownValue(camera, setting.id)) as Rectangle | undefined;
  const [draft, setDraft] = useState<Rectangle>();
  const part = shownPart(spec, sensor, current);
  const [across, down] = [part.width / sensor.width, part.height / sensor.height];

  useEffect(() => {
    if (!drawing) return;
    const onKeyDown = ({ key }: KeyboardEvent): void => {
      if (key === "Escape") updateCamera(source, { drawing: undefined });
    };
    window.addEventListener("keydown", onKeyDown, true);
    return () => window.removeEventListener("keydown", onKeyDown, true);
  }, [source, drawing]);

  const onArray = (event: { clientX: number; clientY: number }): Point => {
    const { x, y } = viewport.toSensor(pointOf(event));
    return { x: part.x + x * across, y: part.y + y * down };
  };
  const draw = (start: PointerEvent): void => {
    if (start.button !== 0) return;
    const from = onArray(start);
    drag(start, {
      onMove: (event) => setDraft(regionBetween(spec, from, onArray(event))),
      onEnd: (event) => {
        setDraft(undefined);
        if (event.type === "pointercancel" || cameraOf(source).drawing !== setting.id) return;
        updateCamera(source, { drawing: undefined, outlined: setting.id });
        void changeSetting(source, setting, regionBetween(spec, from, onArray(event)));
      },
    });
  };

  const region = (drawing && draft) || current;
  const onScreen = (x: number, y: number): Point =>
    viewport.toScreen({ x: (x - part.x) / across, y: (y - part.y) / down });
  const box = ({ x, y, width, height }: Rectangle): Record<string, number> => {
    const [one, other] = [onScreen(x, y), onScreen(x + width, y + height)];
    const [left, top] = [Math.min(one.x, other.x), Math.min(one.y, other.y)];
    return { left, top, width: Math.abs(one.x - other.x), height: Math.abs(one.y - other.y) };
  };
  return (
    <div className="stage-layer setting-region" data-drawing={drawing} onPointerDown={draw}>
      {region && <div className="setting-outline" style={box(region)} />}
      <p role="status">
        {setting.group}, {setting.label.toLowerCase()}:{" "}
        {drawing && !draft ? "drag to draw it, or press Esc" : region && valueText(spec, region, "K")}
      </p>
    </div>
  );
}
