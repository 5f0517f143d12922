import { type ReactElement, type ReactNode, useMemo } from "react";
import { analysisOf } from "../../core/analysis/analyses";
import type { AnalysisResult } from "../../core/analysis/analysis-result";
import type { Frame } from "../../core/frame";
import { Plot } from "../plots/plot";
import { useUnit } from "../preferences/store";
import { Banner } from "../ui/messages";
import { Select } from "../ui/select";
import { formOf } from "./analysis-forms";
import { FigureTable } from "./figure-table";
import { ResultImage } from "./result-image";
import { useAnalysis } from "./store";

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

/** A result, whether finished or still building up. */
export function ResultView({ result, image, frame, imageTools }: ResultViewProps): ReactElement {
  const unit = useUnit();
  const figure = useMemo(() => formOf(result.kind).figure?.(result, unit), [result, unit]);
  const tables = analysisOf(result.kind)
    .tables(result, unit)
    .map((table, place) => <FigureTable key={`${place} ${table.title}`} table={table} />);
  const { leadingTables = 0, ownImage } = formOf(result.kind);
  return (
    <>
      {tables.slice(0, leadingTables)}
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
      {image.id && frame && (ownImage?.(frame) || <ResultImage frame={frame} />)}
      {figure && (
        <div className="analysis-plot">
          <Plot figure={figure} />
        </div>
      )}
      {result.warnings.map((warning) => (
        <Banner key={warning} level="warning">
          {warning}
        </Banner>
      ))}
      {tables.slice(leadingTables)}
    </>
  );
}
