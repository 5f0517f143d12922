import { LoaderCircle, SlidersHorizontal } from "lucide-react";
import type { KeyboardEvent, ReactElement } from "react";
import { RawConsole } from "../bring-up/raw-console";
import { RegisterList } from "../bring-up/register-list";
import { useSource } from "../sources/store";
import { Button } from "../ui/button";
import { Banner, Empty } from "../ui/messages";
import { hasTypingToUndo, isUndoKey } from "../ui/typed-fields";
import { CameraHeader } from "./camera-header";
import { readingQueue } from "./reading-queue";
import { SettingsList } from "./settings-list";
import { stepSettings } from "./step-settings";
import { useCamera } from "./store";
import { useCameraLink } from "./use-camera-link";
import "./camera.css";

export function CameraPanel({ source }: { source: string }): ReactElement {
  const state = useSource(source, ({ kind, settings }) => ({ kind, hasSettings: settings !== undefined }));
  const { description, problem, view } = useCamera(source, ({ description, problem, view }) => ({
    description,
    problem,
    view,
  }));
  useCameraLink(source);

  if (!state?.hasSettings) {
    return (
      <Empty icon={SlidersHorizontal} title="No camera settings">
        {state?.kind === "camera" || state?.kind === "simulated"
          ? "This camera was connected without a control link. Connect it again and name that link too."
          : "Only a live or simulated camera has settings. Choose one from the list of sources."}
      </Empty>
    );
  }
  if (!description) return <Empty icon={LoaderCircle} spinning={!problem} title={problem ?? "Asking the camera"} />;

  // Elsewhere in the window these keys undo edits to the workspace.
  const onKeyDown = (event: KeyboardEvent): void => {
    const key = event.key.toLowerCase();
    if (!isUndoKey(event) || hasTypingToUndo()) return;
    event.preventDefault();
    stepSettings(source, key === "y" || event.shiftKey ? "redo" : "undo");
  };
  return (
    <section className="camera-panel" aria-label="Camera settings" onKeyDown={onKeyDown}>
      <CameraHeader source={source} />
      {problem && (
        <Banner level="error" actions={<Button onClick={() => readingQueue(source).refresh()}>Try again</Button>}>
          These values may be out of date. {problem}
        </Banner>
      )}
      <div key={view} className="camera-body">
        {view === "settings" && <SettingsList source={source} description={description} />}
        {view === "registers" && <RegisterList source={source} registers={description.registers} />}
        {view === "console" && <RawConsole source={source} {...description.console} />}
      </div>
    </section>
  );
}
