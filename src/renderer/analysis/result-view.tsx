import type { ReactElement, ReactNode } from "react";
import type { AnalysisResult } from "../../core/analysis/analysis-result";
import { resultTables } from "../../core/analysis/result-tables";
import type { Frame } from "../../core/frame";
import { useUnit } from "../preferences/store";
import { Banner } from "../ui/messages";
import { Select } from "../ui/select";
import { DefectMap } from "./defect-map";
import { FigureTable } from "./figure-table";
import { ResultImage } from "./result-image";
import { useAnalysis } from "./store";
import { TransientPlot } from "./transient-plot";

interface ChosenImage {
  /** Undefined where the result has no images. */
  id?: string;
  index: number;
}

export function useChosenImage(result: AnalysisResult | undefined): ChosenImage {
  const wanted = useAnalysis(({ chosenImage }) => chosenImage);
  const images = result?.images ?? [];
  const index = Math.max(
    images.findIndex(({ id }) => id === wanted),
    0,
  );
  return { id: images[index]?.id, index };
}

interface ResultViewProps {
  result: AnalysisResult;
  image: ChosenImage;
  /** Of the chosen image, once it has come. */
  frame: Frame | undefined;
  /** Beside the choice of image. */
  imageTools?: ReactNode;
}

const isDefectMap = ({ calibration }: Frame): boolean => calibration.kind === "derived" && calibration.unit === "ratio";

/** A result, whether finished or still building up. */
export function ResultView({ result, image, frame, imageTools }: ResultViewProps): ReactElement {
  const tables = resultTables(result, useUnit()).map((table) => <FigureTable key={table.title} table={table} />);
  // The verdict on a camera comes before its pictures.
  const leading = result.kind === "noise" ? 1 : 0;
  return (
    <>
      {tables.slice(0, leading)}
      {image.id && (
        <div className="row">
          <Select
            label="Result image"
            value={image.id}
            options={result.images.map(({ id, label }) => ({ value: id, label }))}
            onChange={(chosenImage) => useAnalysis.setState({ chosenImage })}
          />
          {imageTools}
        </div>
      )}
      {image.id && frame && (isDefectMap(frame) ? <DefectMap frame={frame} /> : <ResultImage frame={frame} />)}
      {result.kind === "time-constant" && <TransientPlot result={result} />}
      {result.warnings.map((warning) => (
        <Banner key={warning} level="warning">
          {warning}
        </Banner>
      ))}
      {tables.slice(leading)}
    </>
  );
}
