import { Folder } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { CommandResult } from "../../api/commands/commands";
import { attempt, withProgress } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { fileName } from "../sources/source-name";
import { useActiveId, useSource, useSources } from "../sources/store";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { Banner, ProgressBar } from "../ui/messages";
import { NumberField } from "../ui/number-field";
import { Switch } from "../ui/switch";
import { workspacesSent } from "../workspace/store";
import { ConversionResult } from "./conversion-result";
import { exportChoices } from "./export-choices";
import { FormatSelect } from "./format-select";
import { useJob } from "./use-job";

export function ConvertDialog({ onClose }: { onClose(): void }): ReactElement {
  const formats = useSources(({ catalog }) => catalog?.exportFormats) ?? [];
  const active = useActiveId();
  const activeName = useSource(active, ({ info }) => info.name);
  const [folder, setFolder] = useState<string>();
  const [parent, setParent] = useState<string>();
  const [ending, setEnding] = useState(".tif");
  const [scale, setScale] = useState<number>();
  const [likeActive, setLikeActive] = useState(false);
  const [result, setResult] = useState<CommandResult<"export.folder">>();
  const job = useJob();
  const busy = job.fraction !== undefined;
  const choices = exportChoices(formats).filter(({ kind }) => kind === "frames");

  const choose = async (take: (path: string) => void): Promise<void> => {
    const path = await attempt(withProgress("Reading…", ({ progress }) => host.chooseToOpen("folder", progress)));
    if (path) take(path);
  };
  const convert = (): void =>
    job.start(async (context) => {
      await workspacesSent();
      const like = likeActive ? active : undefined;
      setResult(await engine.call("export.folder", { folder: folder!, ending, parent, like, scale }, context));
    });
  const folderButton = (path: string | undefined, empty: string, take: (path: string) => void): ReactElement => (
    <Button icon={Folder} title={path} disabled={busy} onClick={() => choose(take)}>
      <span className="truncate">{path ? fileName(path) : empty}</span>
    </Button>
  );

  if (result) return <ConversionResult {...result} onClose={onClose} />;
  return (
    <Dialog
      title="Convert a folder"
      description="Each thermal file in it is exported into a new folder. The originals stay as they are."
      width={500}
      onClose={() => job.confirmClosing(onClose)}
      onSubmit={() => folder && convert()}
      footer={
        <>
          <Button onClick={busy ? job.cancel : onClose}>Cancel</Button>
          <Button look="primary" type="submit" disabled={busy || !folder}>
            Convert
          </Button>
        </>
      }
    >
      <Field label="Folder">{folderButton(folder, "Choose a folder…", setFolder)}</Field>
      {host.kind === "desktop" && <Field label="Results go in">{folderButton(parent, "Captures", setParent)}</Field>}
      <FormatSelect
        {...{ choices, disabled: busy }}
        chosen={choices.find(({ id }) => id === ending)!}
        onChange={setEnding}
      />
      <Field label="Scale" hint="Only for files of counts that store none.">
        <NumberField
          {...{ value: scale, unit: "K/count", placeholder: "None", min: 1e-6, max: 100, disabled: busy }}
          onChange={setScale}
          onClear={() => setScale(undefined)}
        />
      </Field>
      {activeName && (
        <Field label="Use current set-up" hint={`The emissivity, palette and range that ${activeName} has now.`}>
          <Switch checked={likeActive} disabled={busy} onChange={setLikeActive} />
        </Field>
      )}
      {busy && <ProgressBar label="Converting" fraction={job.fraction} />}
      {job.problem && <Banner level="error">{job.problem}</Banner>}
    </Dialog>
  );
}
