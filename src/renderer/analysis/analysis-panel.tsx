import { type ReactElement, useEffect } from "react";
import { analysisKinds, analysisOf } from "../../core/analysis/analyses";
import { CalibrationSections } from "../calibration/calibration-sections";
import { useSource } from "../sources/store";
import { Select } from "../ui/select";
import { KeptResultSection } from "./kept-result-section";
import { RunningSection } from "./running-section";
import { SetupSection } from "./setup-section";
import { type Task, useAnalysis } from "./store";
import "./analysis.css";

const tasks: { value: Task; label: string }[] = [
  ...analysisKinds.map((kind) => ({ value: kind, label: analysisOf(kind).label })),
  { value: "calibration", label: "Host calibration" },
];

export function AnalysisPanel({ source }: { source: string }): ReactElement {
  const chosen = useAnalysis(({ task }) => task);
  const running = useSource(source, ({ analysis }) => analysis?.kind);
  const task = running ?? chosen;
  // A run may be older than this page, and its result must follow it.
  useEffect(() => {
    if (running) useAnalysis.setState({ task: running });
  }, [running]);
  return (
    <>
      <div className="analysis-task row">
        <Select
          label="Task"
          value={task}
          options={tasks}
          disabled={running !== undefined}
          onChange={(next) => useAnalysis.setState({ task: next })}
        />
      </div>
      {running ? (
        <RunningSection source={source} kind={running} />
      ) : task === "calibration" ? (
        <CalibrationSections source={source} />
      ) : (
        <>
          <SetupSection key={task} source={source} kind={task} />
          <KeptResultSection kind={task} />
        </>
      )}
    </>
  );
}
