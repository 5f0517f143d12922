import { Play } from "lucide-react";
import type { ReactElement } from "react";
import { type AnalysisKind, analysisOf } from "../../core/analysis/analyses";
import { analysisRanges } from "../../core/analysis/analysis";
import { attempt } from "../engine/attempt";
import { useSource } from "../sources/store";
import { Button } from "../ui/button";
import { Section } from "../ui/section";
import { formOf, OptionalNumber, useChoices } from "./analysis-forms";
import { Guide } from "./guide";
import { startAnalysis } from "./start-analysis";
import { choose, useAnalysis } from "./store";
import { useFocusHandover } from "./use-focus-handover";

export function SetupSection({ source, kind }: { source: string; kind: AnalysisKind }): ReactElement {
  const frameCount = useSource(source, (state) => state.frameCount);
  const hasResult = useAnalysis(({ results }) => results.some((result) => result.kind === kind));
  const { Fields } = formOf(kind);
  const choices = useChoices(kind);
  const start = useFocusHandover();
  const isFile = frameCount !== undefined;
  if (frameCount === 1) {
    return <p className="analysis-note soft">This is a single image. Choose a camera or a recording to analyse.</p>;
  }
  return (
    <>
      {/* Folded once there is a result, which needs the room. */}
      <Section key={String(hasResult)} title="Prepare" fold={hasResult ? "closed" : "open"}>
        <Guide kind={kind} isFile={isFile} />
      </Section>
      <Section title="Run">
        <Fields source={source} isFile={isFile} choices={choices} choose={(changes) => choose(kind, changes)} />
        {isFile && analysisOf(kind).timed && <FrameRate source={source} />}
        <Button ref={start} look="primary" icon={Play} onClick={() => attempt(startAnalysis(source, kind))}>
          Start
        </Button>
      </Section>
    </>
  );
}

function FrameRate({ source }: { source: string }): ReactElement {
  const ratesHz = useAnalysis((state) => state.ratesHz);
  return (
    <OptionalNumber
      {...analysisRanges.hertz}
      label="Frame rate"
      unit="Hz"
      placeholder="As recorded"
      value={ratesHz[source]}
      onChange={(rateHz) => useAnalysis.setState({ ratesHz: { ...ratesHz, [source]: rateHz } })}
    />
  );
}
