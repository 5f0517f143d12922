import { Minus, Plus } from "lucide-react";
import type { ReactElement } from "react";
import { canLoseVertex, removeVertex, sideMiddles, splitSide, withVertex } from "../../core/measure/edit-shape";
import type { Region, Shape } from "../../core/measure/region";
import { useFrame } from "../frames/use-frame";
import { changeRegion } from "../regions/edit-regions";
import { IconButton } from "../ui/button";
import { NumberField } from "../ui/number-field";
import { Segmented } from "../ui/segmented";

const spotSizes = [
  { value: "1", label: "1×1" },
  { value: "3", label: "3×3" },
] as const;

/** A shape's coordinates, in the sensor's pixels from the top left. */
export function ShapeFields({ source, region }: { source: string; region: Region }): ReactElement | null {
  const sensor = useFrame(source, ({ frame: { width, height } }) => ({ width, height }));
  if (!sensor) return null;
  const { shape, locked } = region;
  const reshape = (next: Shape): void => changeRegion(source, region.id, { shape: next });
  const field = (
    name: "x" | "y" | "width" | "height",
    value: number,
    onChange: (value: number) => void,
    label: string = name,
  ): ReactElement => {
    const min = name === "x" || name === "y" ? 0 : 1;
    const room = name === "x" || name === "width" ? sensor.width : sensor.height;
    return (
      <span className="coordinate" data-letter={name[0]}>
        <NumberField {...{ label, value, onChange, min }} max={room - 1 + min} decimals={0} disabled={locked} />
      </span>
    );
  };

  if (!("points" in shape)) {
    return (
      <div className="row">
        {field("x", shape.x, (x) => reshape({ ...shape, x }))}
        {field("y", shape.y, (y) => reshape({ ...shape, y }))}
        {shape.kind === "spot" ? (
          <Segmented
            label="Spot size"
            value={shape.size === 3 ? "3" : "1"}
            options={spotSizes}
            disabled={locked}
            onChange={(size) => reshape({ ...shape, size: size === "3" ? 3 : 1 })}
          />
        ) : (
          <>
            {field("width", shape.width, (width) => reshape({ ...shape, width }))}
            {field("height", shape.height, (height) => reshape({ ...shape, height }))}
          </>
        )}
      </div>
    );
  }
  const sides = sideMiddles(shape).length;
  return (
    <ul className="vertices" aria-label="Points">
      {[...shape.points.entries()].map(([index, point]) => (
        <li key={index} className="row">
          <span className="soft">{index + 1}</span>
          {field("x", point.x, (x) => reshape(withVertex(shape, index, { ...point, x })), `x of point ${index + 1}`)}
          {field("y", point.y, (y) => reshape(withVertex(shape, index, { ...point, y })), `y of point ${index + 1}`)}
          {shape.kind !== "line" && (
            <>
              <IconButton
                icon={Plus}
                label={`Add a point after point ${index + 1}`}
                disabled={locked || index >= sides}
                onClick={() => reshape(splitSide(shape, index))}
              />
              <IconButton
                icon={Minus}
                label={`Remove point ${index + 1}`}
                disabled={locked || !canLoseVertex(shape)}
                onClick={() => reshape(removeVertex(shape, index))}
              />
            </>
          )}
        </li>
      ))}
    </ul>
  );
}
