import { RotateCcw, Upload } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import { appliedBy } from "../../core/radiometry/applied-by";
import { takesParameters } from "../../core/radiometry/camera-writes";
import type { Parameters } from "../../core/radiometry/parameters";
import type { SettingDescriptor } from "../../core/settings/descriptors";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { useSource } from "../sources/store";
import { Button } from "../ui/button";
import { Section } from "../ui/section";
import { editWorkspace } from "../workspace/history";
import { sendToCamera } from "./send-to-camera";
import { useParameters, useRecordedParameters } from "./use-parameters";

/** Says who corrects the readings, and hands the work to the camera or takes back the user's values. */
export function CorrectionSection({ source }: { source: string }): ReactElement {
  const { calibration, overrides } = useParameters(source);
  const { hasSettings, kind } = useSource(source, ({ settings, kind }) => ({ hasSettings: !!settings, kind })) ?? {};
  const [settings, setSettings] = useState<SettingDescriptor[]>([]);
  const [sending, setSending] = useState(false);
  useEffect(() => {
    if (hasSettings)
      void attempt(engine.call("camera.describe", { source })).then((all) => setSettings(all?.settings ?? []));
  }, [source, hasSettings]);

  const appliers = calibration ? Object.values(appliedBy(calibration, overrides)) : [];
  const recorded = useRecordedParameters(source);
  const names = Object.keys({ ...overrides, ...recorded }) as (keyof Parameters)[];
  const isChanged = names.some((name) => overrides[name] !== recorded[name]);
  const owner = kind === "file" ? "file" : "camera";
  const send = async (): Promise<void> => {
    setSending(true);
    await attempt(sendToCamera(source, settings));
    setSending(false);
  };
  return (
    <Section title="Correction">
      <p className="hint">
        {!calibration && "These values apply to temperatures, which the image does not show now."}
        {calibration && appliers.every((each) => each === "nobody") && "None: readings are those of a black body. "}
        {kind === "file" && appliers.some((each) => each !== "nobody") && "Values marked File were saved with it. "}
        {kind !== "file" && appliers.includes("camera") && "The camera has already applied the values marked so. "}
        {appliers.includes("host") &&
          (kind !== "file" || isChanged) &&
          (calibration?.kind === "linear"
            ? `Graybody applies those marked Host in place of the ${owner}'s, never on top of them.`
            : `Graybody applies those marked Host to the ${owner}'s raw counts.`)}
      </p>
      <div className="row">
        {takesParameters(settings) && (
          <Button icon={Upload} disabled={sending || !hasSettings || !appliers.includes("host")} onClick={send}>
            Send to camera
          </Button>
        )}
        <Button icon={RotateCcw} disabled={!isChanged} onClick={() => editWorkspace(source, { parameters: recorded })}>
          Use the {owner}'s
        </Button>
      </div>
    </Section>
  );
}
