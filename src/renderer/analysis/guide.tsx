import { FlaskConical } from "lucide-react";
import type { ReactElement } from "react";
import type { AnalysisKind } from "../../core/analysis/analysis-result";
import { sceneOfSpec, simulatedScenes } from "../../core/simulated-scenes";
import { showScene, useSimulatedSpec } from "../sources/scene-picker";
import { Button } from "../ui/button";
import { formOf, useChoices } from "./analysis-forms";

/** What to do before starting, and for a simulated camera the scenes to try it on. */
export function Guide({ kind, isFile }: { kind: AnalysisKind; isFile: boolean }): ReactElement {
  const { steps, scenes, sceneValues } = formOf(kind);
  const spec = useSimulatedSpec();
  const choices = useChoices(kind);
  const values = sceneValues?.(choices) ?? {};
  const others = spec === undefined ? [] : scenes.filter((scene) => scene !== sceneOfSpec(spec).scene);
  return (
    <>
      <ol className="analysis-steps">
        {(isFile ? steps.recorded : steps.live).map((step) => (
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
