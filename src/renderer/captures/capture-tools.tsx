import { Download, Ellipsis, FileJson, FolderOpen, Pencil, Trash2 } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Capture } from "../../api/commands/captures";
import type { SourceState } from "../../api/source-state";
import { messageOf } from "../../core/errors";
import { attempt, withConfirmation } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { updatePreferences, usePreferences } from "../preferences/store";
import { openSource } from "../sources/open-source";
import { useSources } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { Menu, MenuItem, MenuSeparator } from "../ui/menu";
import { openDialog } from "../ui/open-dialog";
import { TextField } from "../ui/text-field";
import { refreshCaptures } from "./store";

export const revealLabel = host.kind === "desktop" ? "Show in its folder" : "Download";
export const revealIcon = host.kind === "desktop" ? FolderOpen : Download;

export function CaptureTools({ capture }: { capture: Capture }): ReactElement {
  const { path, name, sidecar } = capture;
  const rename = (): void => openDialog((close) => <RenameDialog capture={capture} onClose={close} />);
  return (
    <>
      <Menu
        align="end"
        trigger={<Button look="quiet" className="icon-button" icon={Ellipsis} aria-label={`More for ${name}`} />}
      >
        {sidecar && host.kind === "browser" && (
          <MenuItem icon={FileJson} onSelect={() => host.reveal(sidecar)}>
            Download its unit and parameters
          </MenuItem>
        )}
        <MenuItem icon={Pencil} onSelect={rename}>
          Rename…
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={Trash2} onSelect={() => attempt(deleteCapture(capture))}>
          Delete…
        </MenuItem>
      </Menu>
      <IconButton icon={revealIcon} label={revealLabel} onClick={() => host.reveal(path)} />
    </>
  );
}

const isWithin = (path: string, spec: string): boolean =>
  spec.startsWith(path) && /^($|[\\/])/.test(spec.slice(path.length));

/** A file that is open cannot be renamed or deleted. Gives the sources that showed it, or a file in it. */
async function closeSourcesOf(path: string): Promise<SourceState[]> {
  const open = useSources.getState().sources.filter(({ address }) => isWithin(path, address.spec));
  for (const { id } of open) {
    await withConfirmation({ title: "Close this source?", verb: "Close it" }, (confirmed) =>
      engine.call("source.close", { source: id, confirmed }),
    );
  }
  return open;
}

function forget(path: string): Promise<void> {
  const { recentSources } = usePreferences.getState();
  updatePreferences({ recentSources: recentSources.filter(({ spec }) => !isWithin(path, spec)) });
  return refreshCaptures();
}

async function deleteCapture({ path }: Capture): Promise<void> {
  await withConfirmation({ title: "Delete this capture?", verb: "Delete" }, async (confirmed) => {
    if (confirmed) await closeSourcesOf(path);
    await engine.call("captures.delete", { path, confirmed });
  });
  await forget(path);
}

async function renameCapture(from: string, name: string): Promise<void> {
  const closed = await closeSourcesOf(from);
  let path = from;
  try {
    ({ path } = await engine.call("captures.rename", { path: from, name }));
    if (path !== from) await forget(from);
  } finally {
    for (const { address } of closed) {
      await openSource({ ...address, spec: path + address.spec.slice(from.length) }, { beside: true });
    }
  }
}

function RenameDialog({ capture, onClose }: { capture: Capture; onClose(): void }): ReactElement {
  const ending = capture.kind === "folder" ? "" : (/.(\.[^.]*)$/.exec(capture.name)?.[1] ?? "");
  const [name, setName] = useState(capture.name.slice(0, capture.name.length - ending.length));
  const [problem, setProblem] = useState<string>();
  const [isRenaming, setIsRenaming] = useState(false);
  const submit = (): void => {
    if (isRenaming) return;
    setIsRenaming(true);
    renameCapture(capture.path, name).then(onClose, (error) => {
      setProblem(messageOf(error));
      setIsRenaming(false);
    });
  };
  return (
    <Dialog
      title="Rename"
      onClose={onClose}
      onSubmit={submit}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit">
            Rename
          </Button>
        </>
      }
    >
      <Field label="Name" stacked error={problem} hint={ending && `It keeps its ending, ${ending}.`}>
        <TextField value={name} maxLength={200} onChange={setName} onFocus={({ target }) => target.select()} />
      </Field>
    </Dialog>
  );
}
