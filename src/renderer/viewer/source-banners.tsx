import { X } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { SourceState } from "../../api/source-state";
import { type NoCalibration, UNIT_ASSUMED } from "../../core/radiometry/calibration";
import { restoreCalibratedSettings } from "../calibration/change-calibration";
import { showCalibration } from "../calibration/show-calibration";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { useFrame } from "../frames/use-frame";
import { askForScale, canBeScaled } from "../sources/file-scale";
import { openSource } from "../sources/open-source";
import { useSource } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { Banner } from "../ui/messages";

type BannerState = Pick<
  SourceState,
  "id" | "status" | "problem" | "warnings" | "address" | "kind" | "settings" | "faults"
>;

/** Why there is no video or no temperature, with the way out. */
export function SourceBanners({ source }: { source: string }): ReactElement | null {
  const state = useSource(
    source,
    ({ id, status, problem, warnings, address, kind, settings, faults }): BannerState => ({
      id,
      status,
      problem,
      warnings,
      address,
      kind,
      settings,
      faults,
    }),
  );
  const uncalibrated = useFrame(source, ({ frame: { calibration } }) =>
    calibration.kind === "none" ? calibration : null,
  );
  const caution = useFrame(source, ({ frame }) => frame.caution);
  const canRestore = useSource(
    source,
    ({ calibration, settings }) => !!settings && !!calibration?.changedSettings.length,
  );
  const doubt = useFrame(source, ({ validity }) => validity.doubt);
  const isUnitAssumed = useFrame(
    source,
    ({ frame: { calibration } }) => calibration.kind !== "none" && calibration.assumed?.startsWith(UNIT_ASSUMED),
  );
  const takesScale = useSource(source, canBeScaled);
  const [dismissed, setDismissed] = useState<string[]>([]);
  if (!state) return null;
  const { status, problem, address, warnings } = state;
  const again = <Button onClick={() => openSource(address)}>Open again</Button>;
  return (
    <div className="viewer-banners">
      {status === "reconnecting" && <Banner level="error">No video. {problem} Reconnecting…</Banner>}
      {status === "failed" && (
        <Banner level="error" actions={again}>
          {problem}
        </Banner>
      )}
      {status === "ended" && (
        <Banner level="info" actions={again}>
          The stream has ended.
        </Banner>
      )}
      {status === "idle" && (
        <Banner level="info">The camera is sending no video: it waits for a trigger or is switched off.</Banner>
      )}
      {status === "live" && doubt?.reason === "stale" && (
        <Banner level="error">No new frames arrive, so this image is old. Check the camera.</Banner>
      )}
      {((doubt?.reason === "frozen" && !uncalibrated) || doubt?.reason === "implausible") && (
        <Banner level="error">{doubt.message}</Banner>
      )}
      {Object.entries(state.faults ?? {}).map(([name, message]) => (
        <Banner key={name} level="error" actions={again}>
          {message}
        </Banner>
      ))}
      {uncalibrated && !(caution && canRestore) && (
        <Banner level="warning" actions={<Fix state={state} calibration={uncalibrated} />}>
          No temperatures. {uncalibrated.reason.replace(" (--scale)", "")}
        </Banner>
      )}
      {takesScale && isUnitAssumed && !dismissed.includes(UNIT_ASSUMED) && (
        <Banner
          level="warning"
          actions={
            <>
              <Button onClick={() => askForScale(source)}>Set the unit…</Button>
              <IconButton icon={X} label="Dismiss" onClick={() => setDismissed([...dismissed, UNIT_ASSUMED])} />
            </>
          }
        >
          {UNIT_ASSUMED}
        </Banner>
      )}
      {caution && (
        <Banner
          level="warning"
          actions={
            canRestore && <Button onClick={() => restoreCalibratedSettings(source)}>Restore the settings</Button>
          }
        >
          {caution}
        </Banner>
      )}
      {warnings
        .filter((warning) => !dismissed.includes(warning))
        .map((warning) => (
          <Banner
            key={warning}
            level="warning"
            actions={<IconButton icon={X} label="Dismiss" onClick={() => setDismissed([...dismissed, warning])} />}
          >
            {warning}
          </Banner>
        ))}
    </div>
  );
}

function Fix({
  state,
  calibration: { fix, acceptsScale },
}: {
  state: BannerState;
  calibration: NoCalibration;
}): ReactElement | null {
  if (fix && state.settings) {
    const run = (): unknown => attempt(engine.call("camera.run", { source: state.id, action: fix.action }));
    return <Button onClick={run}>{fix.label}</Button>;
  }
  if (!fix && !acceptsScale && state.kind !== "file")
    return <Button onClick={() => showCalibration(state.id)}>Calibrate…</Button>;
  if (!acceptsScale || state.kind !== "file") return null;
  return <Button onClick={() => askForScale(state.id)}>Set the scale…</Button>;
}
