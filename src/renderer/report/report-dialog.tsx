import { type ReactElement, useEffect, useRef, useState } from "react";
import { localTime } from "../../core/local-time";
import { attempt } from "../engine/attempt";
import { host } from "../host/current-host";
import { plainFileName } from "../plots/save-csv";
import { useSources } from "../sources/store";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { ProgressBar } from "../ui/messages";
import { TextField } from "../ui/text-field";
import { ImageRow } from "./image-row";
import { bySource, type ReportImage, reportParts, UNTITLED } from "./report";
import { shownImage, useDraft } from "./store";
import "./report-dialog.css";

const MAX_TITLE_LENGTH = 200;

function startingImages(): ReportImage[] {
  const { images } = useDraft.getState();
  return images.length > 0 ? images : useSources.getState().sources.flatMap(({ id }) => shownImage(id, id) ?? []);
}

export function ReportDialog({ onClose }: { onClose(): void }): ReactElement {
  const { title, author, notes, parts } = useDraft();
  const [images, setImages] = useState(startingImages);
  const [fraction, setFraction] = useState<number>();
  const saving = useRef<AbortController>(undefined);
  useEffect(() => () => saving.current?.abort(), []);

  const remove = (image: ReportImage): void => {
    setImages(images.filter((each) => each !== image));
    useDraft.setState((draft) => ({ images: draft.images.filter((each) => each !== image) }));
  };

  const save = async (): Promise<void> => {
    saving.current = new AbortController();
    const { signal } = saving.current;
    setFraction(0);
    const [{ gatherReport }, { reportHtml }] = await Promise.all([
      import("./gather-report"),
      import("./document/report-html"),
    ]);
    const report = await gatherReport(images, { signal, progress: setFraction });
    if (signal.aborted) return;
    const name = `${plainFileName(title.trim() || UNTITLED)} ${localTime(report.madeMs).slice(0, 10)}.html`;
    await host.saveBlob(name, new Blob([reportHtml(report)], { type: "text/html" }));
    onClose();
  };

  const footer = (
    <>
      {fraction !== undefined && <ProgressBar label="Making the report" fraction={fraction || undefined} />}
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" type="submit" disabled={images.length === 0 || fraction !== undefined}>
        Save report
      </Button>
    </>
  );
  return (
    <Dialog
      title="Create a report"
      description="One HTML file. For a PDF, open it in a browser and print it."
      width={560}
      onClose={onClose}
      onSubmit={() => attempt(save()).then(() => setFraction(undefined))}
      footer={footer}
    >
      <div className="report-heading">
        <Field label="Title" stacked>
          <TextField
            value={title}
            placeholder={UNTITLED}
            maxLength={MAX_TITLE_LENGTH}
            onChange={(title) => useDraft.setState({ title })}
          />
        </Field>
        <Field label="Author" stacked>
          <TextField value={author} maxLength={MAX_TITLE_LENGTH} onChange={(author) => useDraft.setState({ author })} />
        </Field>
      </div>
      <label className="report-notes">
        Notes
        <textarea rows={3} value={notes} onChange={({ target }) => useDraft.setState({ notes: target.value })} />
      </label>
      <ul className="report-images stack" aria-label="Images">
        {bySource(images)
          .flat()
          .map((image, place) => (
            <ImageRow key={image.key} image={image} number={place + 1} onRemove={() => remove(image)} />
          ))}
      </ul>
      <p className="hint">
        {images.length === 0 && "There is no image. "}To collect other frames or files, press Shift+P at each.
      </p>
      <fieldset className="report-parts row" aria-label="Include">
        {(Object.keys(reportParts) as (keyof typeof reportParts)[]).map((part) => (
          <label key={part} className="row">
            <input
              type="checkbox"
              checked={parts[part]}
              onChange={() => useDraft.setState({ parts: { ...parts, [part]: !parts[part] } })}
            />
            {reportParts[part]}
          </label>
        ))}
      </fieldset>
    </Dialog>
  );
}
