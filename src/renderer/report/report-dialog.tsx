import { Plus } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { localTime } from "../../core/local-time";
import { reportLimits, reportParts } from "../../core/report-text";
import { attempt } from "../engine/attempt";
import { host } from "../host/current-host";
import { plainFileName } from "../plots/save-csv";
import { useSources } from "../sources/store";
import { Button } from "../ui/button";
import { confirm } from "../ui/confirm";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { ProgressBar } from "../ui/messages";
import { TextField } from "../ui/text-field";
import { ItemRow } from "./item-row";
import { bySource, type ReportImage, type ReportItem, UNTITLED } from "./report";
import { addItems, editText, removeItems, shownImage, useDraft } from "./store";
import "./report-dialog.css";

function shownImages(): ReportImage[] {
  return useSources.getState().sources.flatMap(({ id }) => shownImage(id) ?? []);
}

export function ReportDialog({ onClose }: { onClose(): void }): ReactElement {
  const { text, items: collected } = useDraft();
  const { title, author, notes, captions, parts } = text;
  const hasSources = useSources(({ sources }) => sources.length > 0);
  const [offered, setOffered] = useState(shownImages);
  // The screen's images stand in until the draft has items of its own.
  const items: ReportItem[] = collected.length > 0 ? collected : offered;
  const [fraction, setFraction] = useState<number>();
  const saving = useRef<AbortController>(undefined);
  useEffect(() => () => saving.current?.abort(), []);

  /** A caption or a saved report speaks of these very frames, so a later correction must find them again. */
  const keepOffered = (): void => {
    if (collected.length === 0) addItems(offered);
  };

  const remove = async ({ key, kind }: ReportItem): Promise<void> => {
    const question = { title: `Remove this ${kind} from the report?`, verb: "Remove it" };
    // What is only offered comes again when the dialog is next opened.
    if (collected.length > 0 && !(await confirm(question, "Its caption goes with it. This cannot be undone."))) return;
    setOffered(collected.length > 0 ? [] : offered.filter((each) => each.key !== key));
    if (collected.length > 0) removeItems([key]);
  };

  const addShown = async (): Promise<void> => {
    keepOffered();
    addItems(shownImages());
  };

  const startAfresh = async (): Promise<void> => {
    const question = { title: "Start a new report?", verb: "Start a new report" };
    if (!(await confirm(question, "The title, notes and images of this draft are discarded. Saved reports stay.")))
      return;
    removeItems(collected.map(({ key }) => key));
    editText({ title: "", notes: "" });
    setOffered(shownImages());
  };

  const rowOf = (item: ReportItem, place: number): ReactElement => (
    <ItemRow
      key={item.key}
      item={item}
      number={place + 1}
      caption={captions[item.key] ?? ""}
      onCaption={(caption) => {
        keepOffered();
        editText({ captions: { ...captions, [item.key]: caption } });
      }}
      onRemove={() => remove(item)}
    />
  );

  const save = async (): Promise<void> => {
    saving.current = new AbortController();
    const { signal } = saving.current;
    setFraction(0);
    keepOffered();
    const [{ gatherReport }, { reportHtml }] = await Promise.all([
      import("./gather-report"),
      import("./document/report-html"),
    ]);
    const report = await gatherReport(items, { signal, progress: setFraction });
    if (signal.aborted) return;
    const name = `${plainFileName(title.trim() || UNTITLED)} ${localTime(report.madeMs).slice(0, 10)}.html`;
    await host.saveBlob(name, new Blob([reportHtml(report)], { type: "text/html" }));
    onClose();
  };

  const footer = (
    <>
      {fraction === undefined && (collected.length > 0 || title !== "" || notes !== "") && (
        <Button className="report-new" onClick={() => attempt(startAfresh())}>
          New report…
        </Button>
      )}
      {fraction !== undefined && <ProgressBar label="Making the report" fraction={fraction || undefined} />}
      <Button onClick={onClose}>Cancel</Button>
      <Button look="primary" type="submit" disabled={items.length === 0 || fraction !== undefined}>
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
            maxLength={reportLimits.titleLength}
            onChange={(title) => editText({ title })}
          />
        </Field>
        <Field label="Author" stacked>
          <TextField value={author} maxLength={reportLimits.titleLength} onChange={(author) => editText({ author })} />
        </Field>
      </div>
      <label className="report-notes">
        Notes
        <textarea
          rows={3}
          maxLength={reportLimits.notesLength}
          value={notes}
          onChange={({ target }) => editText({ notes: target.value })}
        />
      </label>
      <ul className="report-images stack" aria-label="Images and analyses">
        {bySource(items).flat().map(rowOf)}
        {items.filter(({ kind }) => kind === "analysis").map(rowOf)}
      </ul>
      <div className="row">
        <p className="hint grow">
          {items.length === 0 && "There is no image. "}To collect other frames or files, press Shift+P at each.
        </p>
        <Button icon={Plus} disabled={!hasSources} onClick={() => attempt(addShown())}>
          Add what is shown
        </Button>
      </div>
      <fieldset className="report-parts row" aria-label="Include">
        {(Object.keys(reportParts) as (keyof typeof reportParts)[]).map((part) => (
          <label key={part} className="row">
            <input
              type="checkbox"
              checked={parts[part]}
              onChange={() => editText({ parts: { ...parts, [part]: !parts[part] } })}
            />
            {reportParts[part]}
          </label>
        ))}
      </fieldset>
    </Dialog>
  );
}
