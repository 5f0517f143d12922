import { ChevronDown, Circle, Square } from "lucide-react";
import type { ReactElement } from "react";
import { defaultRecordingOptions } from "../../core/recording/recording-options";
import { isEnabled } from "../actions/action";
import { useActiveId, useSource, useSources } from "../sources/store";
import { Button } from "../ui/button";
import { Popover } from "../ui/popover";
import { Tooltip } from "../ui/tooltip";
import { useWorkspace } from "../workspace/store";
import { toggleRecording } from "./record-actions";
import { RecordingOptionsForm } from "./recording-options-form";
import "./recording.css";

const LIMITS = ["preTriggerS", "intervalS", "lengthS", "sizeMb", "afterAlarmS"] as const;

export function RecordButton(): ReactElement {
  const source = useActiveId();
  const phase = useSource(source, ({ recording }) => recording?.phase);
  const enabled = useSources(() => isEnabled(toggleRecording));
  const options = useWorkspace(source, ({ recording }) => recording);
  const text = phase ? (phase === "armed" ? "Disarm" : "Stop") : options.start === "manual" ? "Record" : "Arm";
  // Options are kept between sessions, and a forgotten time-lapse would spoil an experiment.
  const customised = enabled && LIMITS.some((name) => options[name] !== defaultRecordingOptions[name]);
  return (
    <div className="split-button record-button" data-phase={phase} data-customised={customised}>
      <Tooltip text={toggleRecording.label} keys={toggleRecording.keys![0]}>
        <Button
          look="quiet"
          icon={phase ? Square : Circle}
          disabled={!enabled || phase === "finishing"}
          onClick={() => toggleRecording.run()}
        >
          {text}
        </Button>
      </Tooltip>
      <Popover
        label="Recording options"
        align="end"
        trigger={<Button look="quiet" icon={ChevronDown} aria-label="Recording options" disabled={!enabled} />}
      >
        {source && <RecordingOptionsForm source={source} />}
      </Popover>
    </div>
  );
}
