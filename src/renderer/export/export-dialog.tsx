import { type ReactElement, useState } from "react";
import { isFiltering } from "../../core/filters/filters";
import { formatDuration } from "../../core/recording/format-amounts";
import { useFrame } from "../frames/use-frame";
import { shownIndex } from "../playback/store";
import { sourceState, useSource, useSources } from "../sources/store";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { Banner, ProgressBar } from "../ui/messages";
import { NumberField } from "../ui/number-field";
import { Segmented } from "../ui/segmented";
import { Switch } from "../ui/switch";
import { useWorkspace } from "../workspace/store";
import { exportChoices } from "./export-choices";
import { FormatSelect } from "./format-select";
import { runExport } from "./run-export";
import { useJob } from "./use-job";

type Extent = "shown" | "marked" | "all";

/** The format that was last exported comes up again. */
let lastChosen: string | undefined;

export function ExportDialog({ source, onClose }: { source: string; onClose(): void }): ReactElement {
  const { frameCount, playback } = useSource(source, ({ frameCount, playback }) => ({ frameCount, playback })) ?? {};
  const formats = useSources(({ catalog }) => catalog!.exportFormats);
  const hasTemperatures = useFrame(source, ({ readings }) => readings.unit === "K");
  const hasFilters = useWorkspace(source, ({ filters }) => isFiltering(filters));
  const isLive = frameCount === undefined;
  const length = frameCount ?? 1;
  const { inIndex = 0, outIndex = 0, startMs = 0, endMs = 0 } = playback ?? {};
  const isMarked = outIndex - inIndex + 1 < length;

  const [id, setId] = useState(lastChosen ?? (length > 1 ? ".tif" : ".jpg"));
  const [wantedExtent, setExtent] = useState<Extent>();
  const [filtered, setFiltered] = useState(false);
  const [speed, setSpeed] = useState(playback?.speed ?? 1);
  const [lengthS, setLengthS] = useState(10);
  const job = useJob();
  const busy = job.fraction !== undefined;

  const choices = exportChoices(formats)
    .filter(({ needsTemperatures }) => hasTemperatures || !needsTemperatures)
    .filter(({ kind }) => (isLive ? kind !== "readings" : length > 1 || kind !== "video"));
  const choice = choices.find((each) => each.id === id) ?? choices[0]!;
  const isVideo = choice.kind === "video";
  const defaultExtent = choice.holdsSeveral ? (isMarked ? "marked" : "all") : "shown";
  const extent = wantedExtent === "shown" && isVideo ? defaultExtent : (wantedExtent ?? defaultExtent);
  const count = { shown: 1, marked: outIndex - inIndex + 1, all: length }[extent];
  const extents = [
    { value: "shown", label: "This one", disabled: isVideo },
    { value: "marked", label: "In to out", disabled: !isMarked },
    { value: "all", label: "All" },
  ] as const;
  const numbered = count > 1 && !choice.holdsSeveral ? ", as numbered files in a new folder" : "";
  const videoMs = ((endMs - startMs) * count) / Math.max(length - 1, 1) / speed;

  const submit = (): void =>
    job.start(async (context) => {
      lastChosen = choice.id;
      const first = { shown: shownIndex(source), marked: inIndex, all: 0 }[extent];
      const plan = { choice, first, count, filtered: filtered && hasFilters, speed, lengthS };
      if (await runExport(sourceState(source)!, plan, context)) onClose();
    });

  return (
    <Dialog
      title="Export"
      description={isLive && !isVideo && "The current frame. For a sequence, record it and export the recording."}
      width={500}
      onClose={() => job.confirmClosing(onClose)}
      onSubmit={submit}
      footer={
        <>
          <Button onClick={busy ? job.cancel : onClose}>Cancel</Button>
          <Button look="primary" type="submit" disabled={busy}>
            Export
          </Button>
        </>
      }
    >
      <FormatSelect {...{ choices, chosen: choice, disabled: busy }} onChange={setId} />
      {length > 1 && (
        <Field label="Frames" hint={`${count === 1 ? "1 frame" : `${count} frames`}${numbered}.`}>
          <Segmented<Extent> value={extent} options={extents} disabled={busy} onChange={setExtent} />
        </Field>
      )}
      {isVideo && !isLive && (
        <Field label="Speed" hint={`The video lasts about ${formatDuration(videoMs, 1)}.`}>
          <NumberField value={speed} unit="×" min={0.01} max={100_000} disabled={busy} onChange={setSpeed} />
        </Field>
      )}
      {isVideo && isLive && (
        <Field label="Length" hint="From when you press Export.">
          <NumberField value={lengthS} unit="s" min={1} max={600} disabled={busy} onChange={setLengthS} />
        </Field>
      )}
      {hasFilters && choice.kind === "frames" && choice.ending !== ".png" && (
        <Field label="Apply the filters" hint="Otherwise the camera's own values are saved.">
          <Switch checked={filtered} disabled={busy} onChange={setFiltered} />
        </Field>
      )}
      {!hasTemperatures && choice.kind === "frames" && choice.ending !== ".png" && (
        <Banner level="warning">This image holds no temperatures, so its values are saved in their own unit.</Banner>
      )}
      {busy && <ProgressBar label="Exporting" fraction={job.fraction} />}
      {job.problem && <Banner level="error">{job.problem}</Banner>}
    </Dialog>
  );
}
