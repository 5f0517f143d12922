import type { ReactElement } from "react";
import { ActionButton } from "../actions/action-button";
import { FiltersSection } from "../filters/filters-section";
import { useFrame } from "../frames/use-frame";
import { IsothermsSection } from "../isotherms/isotherms-section";
import { Field } from "../ui/field";
import { Section } from "../ui/section";
import { Segmented } from "../ui/segmented";
import { updateView, useWorkspace } from "../workspace/store";
import { ContrastSection } from "./contrast-section";
import { mirrorImage, rotateImage } from "./image-actions";
import "./image.css";

const scalings = [
  { value: "nearest", label: "Pixels" },
  { value: "smooth", label: "Smooth" },
] as const;

export function ImagePanel({ source }: { source: string }): ReactElement {
  const { orientation, smooth } = useWorkspace(source, ({ view }) => view);
  const ownColours = useFrame(source, ({ frame }) => frame.rgb !== undefined);
  return (
    <div className="image-panel">
      {ownColours ? (
        <Section title="Contrast">
          <p className="soft">
            This camera sends its own colours. For contrast, isotherms and filters, switch it to raw or temperature
            output in the Camera panel.
          </p>
        </Section>
      ) : (
        <>
          <ContrastSection source={source} />
          <IsothermsSection source={source} />
          <FiltersSection source={source} />
        </>
      )}
      <Section title="Geometry" fold="open">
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
    </div>
  );
}
