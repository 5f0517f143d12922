import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import type { Capture, CaptureList } from "../../api/commands/captures";
import { parseCsvRow } from "../../core/csv-row";
import { messageOf } from "../../core/errors";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { openSource } from "../sources/open-source";
import { useSources } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { openDialog } from "../ui/open-dialog";
import { CaptureRow, canShowPicture, sizeOf, usePictureUrl } from "./capture-row";
import { revealIcon, revealLabel } from "./capture-tools";

const SHOWN_BYTES = 65_536;
const SHOWN_ROWS = 200;
const SHOWN_COLUMNS = 60;
const SHOWN_FILES = 30;

/** What the start of a JSON file says that it is, and where the window takes it. */
const storedFormats: Record<string, string> = {
  calibration: "A host calibration. Load it in Analysis, under Host calibration.",
  workspace: "A workspace. Load it from the menu.",
  profile: "A profile of camera settings. Apply it in the Camera panel.",
};

/** Shows what is not a source as what it is. What the window cannot show is handed over. */
export function viewCapture(capture: Capture): void {
  if (capture.kind === "other" || (capture.kind === "picture" && !canShowPicture(capture))) {
    host.reveal(capture.path);
    return;
  }
  const View = { picture: PictureDialog, folder: FolderDialog }[capture.kind as string] ?? TextDialog;
  openDialog((close) => <View capture={capture} onClose={close} />);
}

interface ViewProps {
  capture: Capture;
  onClose(): void;
}

interface FrameProps extends ViewProps {
  description: string;
  width?: number;
  actions?: ReactNode;
  children: ReactNode;
}

function CaptureDialog({ capture, onClose, actions, width = 800, ...rest }: FrameProps): ReactElement {
  const footer = (
    <>
      {actions}
      <Button icon={revealIcon} onClick={() => host.reveal(capture.path)}>
        {revealLabel}
      </Button>
      <Button look="primary" onClick={onClose}>
        Done
      </Button>
    </>
  );
  return <Dialog title={capture.name} width={width} onClose={onClose} footer={footer} {...rest} />;
}

function PictureDialog(props: ViewProps): ReactElement {
  const url = usePictureUrl(props.capture);
  return (
    <CaptureDialog {...props} description="A picture. It holds no temperatures, so it cannot be measured.">
      {url && <img className="capture-picture" src={url} alt={props.capture.name} />}
    </CaptureDialog>
  );
}

function TextDialog(props: ViewProps): ReactElement {
  const { path, kind, bytes } = props.capture;
  const [{ text, problem }, setRead] = useState<{ text?: string; problem?: string }>({});
  useEffect(() => {
    engine.call("captures.read", { path, bytes: SHOWN_BYTES }).then(
      (start) => setRead({ text: new TextDecoder().decode(start) }),
      (error) => setRead({ problem: messageOf(error) }),
    );
  }, [path]);
  const isCut = bytes > SHOWN_BYTES;
  const lines =
    text
      ?.trimEnd()
      .split(/\r?\n/)
      .slice(0, isCut ? -1 : undefined) ?? [];
  const format = /"format": *"graybody-(\w+)"/.exec(text ?? "")?.[1] ?? "";
  const stored = Object.hasOwn(storedFormats, format) ? storedFormats[format] : "Text.";
  const rows = kind === "table" ? lines.slice(0, SHOWN_ROWS + 1).map(parseCsvRow) : undefined;
  const isPart = isCut || (rows && (rows.length < lines.length || rows.some(({ length }) => length > SHOWN_COLUMNS)));
  const what = rows ? "A table of readings." : stored;
  return (
    <CaptureDialog
      {...props}
      description={problem ?? `${what}${isPart ? ` This is the start of its ${sizeOf(props.capture)}.` : ""}`}
    >
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must be reachable by keyboard */}
      <section className="capture-text" aria-label="Content" tabIndex={0}>
        {rows ? <RowsTable rows={rows} /> : <pre>{lines.join("\n")}</pre>}
      </section>
    </CaptureDialog>
  );
}

function RowsTable({ rows }: { rows: string[][] }): ReactElement {
  const [heading, ...body] = rows.map((cells, row) => {
    const Cell = row === 0 ? "th" : "td";
    const shown = [...cells.slice(0, SHOWN_COLUMNS).entries()];
    return (
      <tr key={row}>
        {shown.map(([column, cell]) => (
          <Cell key={column}>{cell}</Cell>
        ))}
      </tr>
    );
  });
  return (
    <table className="table">
      <thead>{heading}</thead>
      <tbody>{body}</tbody>
    </table>
  );
}

function FolderDialog(props: ViewProps): ReactElement {
  const { capture, onClose } = props;
  const [{ list, problem }, setRead] = useState<{ list?: CaptureList; problem?: string }>({});
  useEffect(() => {
    engine.call("captures.listFolder", { path: capture.path }).then(
      (found) => setRead({ list: found }),
      (error) => setRead({ problem: messageOf(error) }),
    );
  }, [capture.path]);
  // A file that is opened from here must not stay hidden behind the dialog.
  useEffect(() => useSources.subscribe((now, before) => now.activeId !== before.activeId && onClose()), [onClose]);
  const [most, setMost] = useState(SHOWN_FILES);
  const files = list?.captures ?? [];
  const isSequence = files.length > 1 && files.every(({ kind, name }) => kind === "source" && /\d\.\w+$/.test(name));
  return (
    <CaptureDialog
      {...props}
      width={520}
      description={
        problem ?? `A folder of ${sizeOf(capture)}.${host.kind === "browser" ? " It downloads as one ZIP file." : ""}`
      }
      actions={isSequence && <Button onClick={() => openSource({ spec: capture.path })}>Open as a sequence</Button>}
    >
      <ul className="source-rows capture-files">
        {files.slice(0, most).map((file) => (
          <CaptureRow
            key={file.path}
            capture={file}
            onView={viewCapture}
            tools={
              <IconButton
                icon={revealIcon}
                label={`${revealLabel}: ${file.name}`}
                onClick={() => host.reveal(file.path)}
              />
            }
          />
        ))}
      </ul>
      {files.length > most && <Button onClick={() => setMost(most + SHOWN_FILES)}>Show more</Button>}
      {list && files.length <= most && list.total > files.length && (
        <p className="hint">And {list.total - files.length} more.</p>
      )}
    </CaptureDialog>
  );
}
