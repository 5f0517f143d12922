import { type ReactElement, useState } from "react";
import { Cancelled } from "../../api/wire-error";
import { messageOf } from "../../core/errors";
import type { Profile, ProfileReport } from "../../core/profiles/profile";
import { summariseSteps } from "../../core/profiles/summarise-steps";
import type { ControlsDescription } from "../../core/settings/descriptors";
import { changeOf } from "../camera/step-settings";
import { rememberForUndo } from "../camera/write-setting";
import { engine } from "../engine/engine";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Banner, ProgressBar } from "../ui/messages";
import { StepTable } from "./step-table";

interface ApplyDialogProps {
  source: string;
  description: ControlsDescription;
  profile: Profile;
  preview: ProfileReport;
  onClose(): void;
}

/** How a profile differs from the camera, and then what came of applying it. */
export function ApplyDialog({ source, description, profile, preview, onClose }: ApplyDialogProps): ReactElement {
  const [report, setReport] = useState(preview);
  const [work, setWork] = useState<{ abort: AbortController; fraction: number }>();
  const [problem, setProblem] = useState<string>();
  const { steps, otherModel } = report;
  const changes = steps.filter(({ status }) => status === "change").length;

  const apply = async (): Promise<void> => {
    const abort = new AbortController();
    const progress = (fraction: number): void => setWork({ abort, fraction });
    progress(0);
    setProblem(undefined);
    try {
      const result = await engine.call("profile.apply", { source, profile }, { signal: abort.signal, progress });
      const change = changeOf(result.steps);
      if (Object.keys(change).length > 0) rememberForUndo(source, change);
      setReport(result);
    } catch (error) {
      if (!(error instanceof Cancelled)) setProblem(messageOf(error));
    }
    setWork(undefined);
  };
  // Stopping leaves it open, to show how far it came.
  const dismiss = (): void => (work ? work.abort.abort() : onClose());
  return (
    <Dialog
      title={`${profile.name} and this ${description.model}`}
      description={<span role="status">{summariseSteps(steps)}</span>}
      width={720}
      onClose={dismiss}
      footer={
        <>
          <div className="grow hint">
            {work && <ProgressBar label="Applying the profile" fraction={work.fraction} />}
            {!work && "A profile never saves to the camera's flash, so it lasts until the power is cut."}
          </div>
          <Button onClick={dismiss}>{work ? "Stop" : changes > 0 ? "Cancel" : "Done"}</Button>
          {changes > 0 && (
            <Button look="primary" disabled={work !== undefined} onClick={apply}>
              Apply {changes} {changes === 1 ? "change" : "changes"}
            </Button>
          )}
        </>
      }
    >
      {otherModel && <Banner level="warning">{otherModel} Check its regions and limits.</Banner>}
      {problem && <Banner level="error">{problem}</Banner>}
      <StepTable steps={steps} settings={description.settings} applied={report !== preview} />
    </Dialog>
  );
}
