import { useAnalysis } from "../analysis/store";
import { showPanel } from "../shell/layout-store";
import { activate } from "../sources/store";

export function showCalibration(source: string): void {
  activate(source);
  useAnalysis.setState({ task: "calibration" });
  showPanel("side", "analysis");
}
