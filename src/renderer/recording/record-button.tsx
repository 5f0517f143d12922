import { ChevronDown, Circle, Square } from "lucide-react";
import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { defaultRecordingOptions } from "../../core/recording/recording-options";
import { runAction } from "../actions/action";
import { useSources } from "../sources/store";
import { Button } from "../ui/button";
import { Popover } from "../ui/popover";
import { Tooltip } from "../ui/tooltip";
import { useWorkspace } from "../workspace/store";
import { recordable, toggleRecording } from "./record-actions";
import { RecordingOptionsForm } from "./recording-options-form";
import "./recording.css";

/** With several cameras the button shows the first of these that any is in. */
const PHASES = ["recording", "armed", "finishing"] as const;
const LIMITS = ["preTriggerS", "intervalS", "lengthS", "sizeMb", "afterAlarmS"] as const;

export function RecordButton(): ReactElement {
  const { source, name, phase, several } = useSources(
    useShallow(({ sources, activeId }) => {
      const cameras = recordable(sources);
      const shown = cameras.find(({ id }) => id === activeId) ?? cameras[0];
      const phases = cameras.map(({ recording }) => recording?.phase);
      const phase = PHASES.find((each) => phases.includes(each));
      return { source: shown?.id, name: shown?.info.name, phase, several: cameras.length > 1 };
    }),
  );
  const enabled = source !== undefined;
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
          onClick={() => runAction(toggleRecording)}
        >
          {several ? `${text} all` : text}
        </Button>
      </Tooltip>
      <Popover
        label="Recording options"
        align="end"
        trigger={<Button look="quiet" icon={ChevronDown} aria-label="Recording options" disabled={!enabled} />}
      >
        {source && <RecordingOptionsForm source={source} name={several ? name : undefined} />}
      </Popover>
    </div>
  );
}
