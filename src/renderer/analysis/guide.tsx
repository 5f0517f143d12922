import { FlaskConical } from "lucide-react";
import type { ReactElement } from "react";
import type { AnalysisKind } from "../../core/analysis/analysis-result";
import { type SceneId, sceneOfSpec, simulatedScenes } from "../../core/simulated-scenes";
import { showScene, useSimulatedSpec } from "../sources/scene-picker";
import { Button } from "../ui/button";
import { useAnalysis } from "./store";

interface Guidance {
  live: string[];
  recorded: string[];
  scenes: SceneId[];
}

const MARK_SPOTS = "Place spots on the pixels that you want figures for.";
const CHOOSE_READING = "Draw a region on the part, and choose its reading.";

const guidance: Record<AnalysisKind, Guidance> = {
  noise: {
    live: [
      "Fill the view with an even, steady surface, best a blackbody at 30 °C.",
      "Let the camera warm up, and run an FFC.",
    ],
    recorded: ["Use a recording of an even, steady surface.", "Set the in and out points to a stretch without an FFC."],
    scenes: ["plate"],
  },
  lockin: {
    live: [
      "Switch the heat on and off at a steady frequency.",
      MARK_SPOTS,
      "Start, and finish once the image is clear.",
    ],
    recorded: ["Set the in and out points to several periods of the heating.", MARK_SPOTS],
    scenes: ["periodic", "hot-spot"],
  },
  pulse: {
    live: [MARK_SPOTS, "Start, then fire the flash. Deeper defects need a longer cooling."],
    recorded: ["Set the in point shortly before the flash.", MARK_SPOTS],
    scenes: ["flash"],
  },
  "time-constant": {
    live: [CHOOSE_READING, "Start, then switch the heat on or off.", "Finish once the curve has levelled."],
    recorded: [CHOOSE_READING, "Set the in and out points around the heating or the cooling."],
    scenes: ["board"],
  },
};

/** What to do before starting, and for a simulated camera the scenes to try it on. */
export function Guide({ kind, isFile }: { kind: AnalysisKind; isFile: boolean }): ReactElement {
  const { live, recorded, scenes } = guidance[kind];
  const spec = useSimulatedSpec();
  const frequencyHz = useAnalysis(({ choices }) => choices.frequencyHz);
  const { min, max } = simulatedScenes.periodic.options.frequency;
  const values: Record<string, number> =
    kind === "lockin" ? { frequency: Math.min(Math.max(frequencyHz, min), max) } : {};
  const others = spec === undefined ? [] : scenes.filter((scene) => scene !== sceneOfSpec(spec).scene);
  return (
    <>
      <ol className="analysis-steps">
        {(isFile ? recorded : live).map((step) => (
          <li key={step}>{step}</li>
        ))}
      </ol>
      {others.map((scene) => (
        <Button key={scene} icon={FlaskConical} onClick={() => showScene({ scene, values })}>
          Simulate: {simulatedScenes[scene].label.toLowerCase()}
        </Button>
      ))}
    </>
  );
}
