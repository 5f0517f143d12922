import { type ReactElement, useEffect, useState } from "react";
import type { AnalysisKind, ResultWithImages } from "../../core/analysis/analysis-result";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { useSource } from "../sources/store";
import { Button } from "../ui/button";
import { ProgressBar } from "../ui/messages";
import { Section } from "../ui/section";
import { formOf } from "./analysis-forms";
import { ResultView, useChosenImage } from "./result-view";
import { useFocusHandover } from "./use-focus-handover";

const PREVIEW_PAUSE_MS = 700;

export function RunningSection({ source, kind }: { source: string; kind: AnalysisKind }): ReactElement {
  const progress = useSource(source, ({ analysis }) => analysis);
  const { buildsUp = false, needsWholeRun } = formOf(kind);
  const preview = usePreview(source, buildsUp);
  const image = useChosenImage(preview?.result);
  const main = useFocusHandover();
  const stop = (keep: boolean): unknown => attempt(engine.call("analysis.stop", { source, keep }));
  const canFinish = !needsWholeRun;
  return (
    <>
      <Section title="Running">
        <ProgressBar label="Progress of the analysis" fraction={progress?.fraction} />
        <div className="row">
          <span className="grow soft">{progress?.text}</span>
          <Button ref={canFinish ? undefined : main} onClick={() => stop(false)}>
            Cancel
          </Button>
          {canFinish && (
            <Button ref={main} look="primary" onClick={() => stop(true)}>
              Finish
            </Button>
          )}
        </div>
      </Section>
      {preview && (
        <Section title="So far">
          <ResultView result={preview.result} image={image} frame={preview.frames[image.index]} />
        </Section>
      )}
    </>
  );
}

function usePreview(source: string, wanted: boolean): ResultWithImages | null {
  const [preview, setPreview] = useState<ResultWithImages | null>(null);
  useEffect(() => {
    if (!wanted) return;
    let left = false;
    const ask = async (): Promise<void> => {
      // A failure ends the analysis too, and is reported from there.
      const next = await engine.call("analysis.preview", { source }).catch(() => null);
      if (left) return;
      if (next) setPreview(next);
      timer = setTimeout(ask, PREVIEW_PAUSE_MS);
    };
    let timer = setTimeout(ask, PREVIEW_PAUSE_MS);
    return () => {
      left = true;
      clearTimeout(timer);
    };
  }, [source, wanted]);
  return preview;
}
