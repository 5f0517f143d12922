import { useEffect, useState } from "react";
import { isRadiometric, type RadiometricCalibration } from "../../core/radiometry/calibration";
import { type ParameterOverrides, withOverrides } from "../../core/radiometry/parameters";
import { engine } from "../engine/engine";
import { useFrame } from "../frames/use-frame";
import { useSource } from "../sources/store";
import { editWorkspace } from "../workspace/history";
import { useWorkspace, workspaceOf } from "../workspace/store";

export interface ParametersInUse {
  /** Absent while the frames are not temperatures. */
  calibration?: RadiometricCalibration;
  overrides: ParameterOverrides;
  /** Without a calibration, only the user's are known. */
  inForce: ParameterOverrides;
}

export function useParameters(source: string): ParametersInUse {
  const overrides = useWorkspace(source, ({ parameters }) => parameters);
  const calibration = useFrame(source, ({ frame }) =>
    isRadiometric(frame.calibration) ? frame.calibration : undefined,
  );
  return {
    calibration,
    overrides,
    inForce: calibration ? withOverrides(calibration.parameters, overrides) : overrides,
  };
}

const NONE: ParameterOverrides = {};

/** What the user had set when a recording was made, which is part of the file. Nothing for any other source. */
export function useRecordedParameters(source: string): ParameterOverrides {
  const isFile = useSource(source, ({ kind }) => kind === "file");
  const [read, setRead] = useState({ source, parameters: NONE });
  useEffect(() => {
    if (!isFile) return;
    // A source that has closed meanwhile has no panel left.
    engine.call("playback.parameters", { source }).then(
      (parameters) => setRead({ source, parameters }),
      () => undefined,
    );
  }, [source, isFile]);
  return read.source === source ? read.parameters : NONE;
}

/** Undefined goes back to the source's own value. */
export function changeParameters(source: string, changes: ParameterOverrides): void {
  const all = Object.entries({ ...workspaceOf(source).parameters, ...changes });
  editWorkspace(source, { parameters: Object.fromEntries(all.filter(([, value]) => value !== undefined)) });
}
