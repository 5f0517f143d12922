import type { Frame } from "../../../../core/frame";
import type { Measurement, Probes } from "../../../../core/measure/measurement";
import { measurementOf } from "../../../../core/measure/measurement";
import type { ReportedParameters } from "../../../../core/radiometry/reported-parameters";
import { withReported } from "../../../../core/radiometry/reported-parameters";
import type { Workspace } from "../../../../core/workspace";
import type { CurrentFrame, Session, SourceFeature } from "../../session/feature";

interface Asked extends Probes {
  /** On top of the workspace's. */
  parameters: ReportedParameters;
  maxAgeMs?: number;
}

/** Why a rig is given nothing, or else the answer. */
type OfThePresent<Answer> = { refusal: string } | Answer;

interface ReadingsHandlers {
  readings(asked: Asked): Promise<OfThePresent<{ measurement: Measurement }>>;
  readingsFrame(asked: Asked): Promise<OfThePresent<{ measurement: Measurement; frame: Frame; workspace: Workspace }>>;
}

/** The current frame for a rig, which must not take the last frame before a fault for the present. */
export function readingsFeature(session: Session): SourceFeature<ReadingsHandlers> {
  const refusalOf = ({ validity: { doubt }, readings, index }: CurrentFrame): string | undefined => {
    const { status, info } = session.state;
    if (doubt?.reason === "stale") {
      const ageS = (session.nowMs() - session.current!.frame.timeMs) / 1000;
      const fix = status === "idle" ? " For a camera that is triggered, allow an older one with maxAge=SECONDS." : "";
      return `${info.name} has no current frame: the last is ${ageS.toFixed(1)} s old.${fix}`;
    }
    // A camera that was told to freeze gives counts and says why, which no rig takes for temperatures.
    const passesForLive = doubt?.reason === "frozen" && index === undefined && readings.unit !== "counts";
    return passesForLive ? `${info.name} has no current frame: its video is frozen.` : undefined;
  };

  const readingsFrame: ReadingsHandlers["readingsFrame"] = async ({ parameters: given, maxAgeMs, ...probes }) => {
    const parameters = Object.keys(given).length > 0 ? withReported(session.workspace.parameters, given) : undefined;
    const measured = await session.reading({ maxAgeMs, parameters });
    const refusal = refusalOf(measured);
    if (refusal) return { refusal };
    const workspace = { ...session.workspace, parameters: parameters ?? session.workspace.parameters };
    return { measurement: measurementOf(measured, workspace, probes), frame: measured.frame, workspace };
  };

  return {
    name: "Readings",
    handlers: {
      readingsFrame,
      readings: async (asked) => {
        const answer = await readingsFrame(asked);
        return "refusal" in answer ? answer : { measurement: answer.measurement };
      },
    },
  };
}
