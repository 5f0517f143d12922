import { Eraser } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { CalibrationSummary } from "../../core/calibration/calibration-summary";
import type { CalibrationPart } from "../../core/calibration/host-calibration";
import { IconButton } from "../ui/button";
import { Section } from "../ui/section";
import { Switch } from "../ui/switch";
import { editCalibration } from "./change-calibration";

export interface PartProps {
  source: string;
  calibration: CalibrationSummary | undefined;
}

interface PartSectionProps extends PartProps {
  part: CalibrationPart;
  title: string;
  /** After "Apply" and "Clear". */
  noun: string;
  measured: boolean;
  children: ReactNode;
}

/** One part of a calibration, which can be switched off or cleared once it has been measured. */
export function PartSection(props: PartSectionProps): ReactElement {
  const { source, calibration, part, title, noun, measured, children } = props;
  const tools = measured && (
    <span className="row">
      <IconButton
        icon={Eraser}
        label={`Clear ${noun}`}
        onClick={() => editCalibration(source, { kind: "clear", part })}
      />
      <Switch
        label={`Apply ${noun}`}
        checked={calibration?.enabled[part] === true}
        onChange={(on) => editCalibration(source, { kind: "enable", part, on })}
      />
    </span>
  );
  return (
    <Section title={title} fold="open" tools={tools}>
      {children}
    </Section>
  );
}
