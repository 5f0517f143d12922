import { Download, FilePlus2, Maximize2, Trash2 } from "lucide-react";
import { type ReactElement, useEffect, useState } from "react";
import type { KeptResult } from "../../api/analysis-state";
import { type AnalysisKind, analysisOf } from "../../core/analysis/analyses";
import { resultCsv } from "../../core/analysis/result-csv";
import type { Frame } from "../../core/frame";
import { localTime } from "../../core/local-time";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { namedAfter, saveCsvAs } from "../plots/save-csv";
import { useUnit } from "../preferences/store";
import { addAnalysisToReport } from "../report/report-actions";
import { requestSource } from "../sources/open-source";
import { activate, useSources } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { confirm } from "../ui/confirm";
import { Section } from "../ui/section";
import { Select } from "../ui/select";
import { ResultView, useChosenImage } from "./result-view";
import { useAnalysis } from "./store";

/** The source that shows a result's image. The next image takes its place. */
let shown: string | undefined;

/** As a source of its own beside the analysed one, so that every tool works on it. */
async function openResultImage(result: string, image: string): Promise<void> {
  const { path } = await engine.call("analysis.saveImage", { result, image });
  const { sources } = useSources.getState();
  const same = sources.find(({ address }) => address.spec === path);
  const taken = same ?? sources.find(({ id }) => id === shown);
  if (taken) activate(taken.id);
  if (!same) shown = await requestSource({ spec: path }, { beside: !taken });
}

/** Of any source, so that a result stays in view while its image is open or another camera is tried. */
export function KeptResultSection({ kind }: { kind: AnalysisKind }): ReactElement | null {
  const { results: all, chosenResult } = useAnalysis();
  const results = all.filter((result) => result.kind === kind);
  const result = results.find(({ id }) => id === chosenResult) ?? results[0];
  const image = useChosenImage(result);
  const frame = useResultFrame(result?.id, image.id);
  const unit = useUnit();
  if (!result) return null;
  const { id, source, frames, seconds } = result;
  const tools = (
    <>
      <IconButton
        icon={FilePlus2}
        label="Add this result to the report"
        onClick={() => attempt(addAnalysisToReport(result))}
      />
      <IconButton
        icon={Download}
        label="Save the figures as CSV"
        onClick={() => attempt(saveCsvAs(namedAfter(source.name, kind, ".csv"), resultCsv(result, unit)))}
      />
      <IconButton icon={Trash2} label="Remove this result" onClick={() => removeResult(id)} />
    </>
  );
  const open = (
    <Button icon={Maximize2} onClick={() => attempt(openResultImage(id, image.id!))}>
      Open
    </Button>
  );
  return (
    <Section title="Result" tools={tools}>
      {results.length > 1 && (
        <div className="row">
          <Select
            label="Result shown"
            value={id}
            options={results.map((each) => ({ value: each.id, label: nameOf(each) }))}
            onChange={(chosen) => useAnalysis.setState({ chosenResult: chosen })}
          />
        </div>
      )}
      <p className="hint analysis-origin">
        {source.name}
        {source.simulated && " (simulated)"}, {frames} frames over {seconds.toFixed(1)} s
      </p>
      <ResultView result={result} image={image} frame={frame} imageTools={open} />
    </Section>
  );
}

function nameOf(result: KeptResult): string {
  const [day, time] = localTime(result.finishedMs).split("T") as [string, string];
  const when = localTime(Date.now()).startsWith(day) ? time.slice(0, 8) : `${day} ${time.slice(0, 5)}`;
  return `${when} · ${analysisOf(result.kind).headline(result)} · ${result.source.name}`;
}

function useResultFrame(result: string | undefined, image: string | undefined): Frame | undefined {
  const [frame, setFrame] = useState<Frame>();
  useEffect(() => {
    if (!result || !image) return;
    const abort = new AbortController();
    const { signal } = abort;
    void attempt(engine.call("analysis.image", { result, image }, { signal })).then(
      (next) => signal.aborted || setFrame(next),
    );
    return () => abort.abort();
  }, [result, image]);
  return frame;
}

async function removeResult(result: string): Promise<void> {
  const question = { title: "Remove this result?", verb: "Remove it" };
  if (await confirm(question, "Its figures and images are deleted. Files that you have saved from it stay.")) {
    await attempt(engine.call("analysis.remove", { result }));
  }
}
