import type { ReactElement } from "react";
import { ActionButton } from "../actions/action-button";
import { Field } from "../ui/field";
import { Section } from "../ui/section";
import { Segmented } from "../ui/segmented";
import { updateView, useWorkspace } from "../workspace/store";
import { mirrorImage, rotateImage } from "./image-actions";
import { RangeFields } from "./range-fields";

const scalings = [
  { value: "nearest", label: "Pixels" },
  { value: "smooth", label: "Smooth" },
] as const;

export function ImagePanel({ source }: { source: string }): ReactElement {
  const { orientation, smooth } = useWorkspace(source, ({ view }) => view);
  return (
    <>
      <Section title="Contrast">
        <RangeFields source={source} />
      </Section>
      <Section title="Geometry">
        <div className="row">
          <span className="grow">Orientation</span>
          <span className="soft">{orientation.quarterTurns * 90}°</span>
          <ActionButton action={rotateImage} />
          <ActionButton action={mirrorImage} pressed={orientation.mirrored} />
        </div>
        <Field label="Scaling">
          <Segmented
            value={smooth ? "smooth" : "nearest"}
            options={scalings}
            onChange={(scaling) => updateView(source, { smooth: scaling === "smooth" })}
          />
        </Field>
      </Section>
    </>
  );
}
