import { type ReactElement, useState } from "react";
import { messageOf } from "../../core/errors";
import { paletteFileText } from "../../core/image/palette-file";
import type { PaletteDraft } from "../../core/image/palette-stops";
import type { UserPalette } from "../../core/image/palettes";
import { limits } from "../../core/limits";
import { attempt } from "../engine/attempt";
import { host } from "../host/current-host";
import { usePreferences } from "../preferences/store";
import { Button } from "../ui/button";
import { confirm } from "../ui/confirm";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { TextField } from "../ui/text-field";
import { deletePalette, isNameTaken, savePalette } from "./own-palettes";
import { PalettePreview } from "./palette-preview";
import { StopFields } from "./stop-fields";
import { StopStrip } from "./stop-strip";

interface PaletteEditorProps {
  source: string;
  palette: UserPalette;
  onClose(): void;
}

/** Not a form, since Enter in a stop's field must not save and close. */
export function PaletteEditor({ source, palette: original, onClose }: PaletteEditorProps): ReactElement {
  const [draft, setDraft] = useState<PaletteDraft>({ palette: original, selected: 0 });
  const [problem, setProblem] = useState<string>();
  const saved = usePreferences(({ palettes }) => palettes.some(({ id }) => id === original.id));
  const palette = { ...draft.palette, label: draft.palette.label.trim() };
  const unnamed = palette.label === "";
  const taken = isNameTaken(palette) ? `There is a palette named "${palette.label}". Choose another name.` : undefined;

  const save = (): void => {
    try {
      savePalette(source, palette);
      onClose();
    } catch (error) {
      setProblem(messageOf(error));
    }
  };
  const remove = async (): Promise<void> => {
    if (!(await confirm({ title: `Delete ${original.label}?`, verb: "Delete" }, "This cannot be undone."))) return;
    deletePalette(original.id);
    onClose();
  };
  const exportFile = (): unknown => {
    const name = `${palette.label.replace(/[^\p{L}\p{N} _-]+/gu, "_").slice(0, 60)}.json`;
    return attempt(host.saveBlob(name, new Blob([paletteFileText(palette)], { type: "application/json" })));
  };
  return (
    <Dialog
      title={saved ? "Edit palette" : "New palette"}
      description="Drag a stop to move it. Click the strip to add one."
      width={520}
      onClose={onClose}
      footer={
        <>
          {saved && <Button onClick={remove}>Delete…</Button>}
          <Button usesFields disabled={unnamed} onClick={exportFile}>
            Export…
          </Button>
          <span className="grow" />
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" disabled={unnamed || taken !== undefined} onClick={save}>
            Save and use
          </Button>
        </>
      }
    >
      <Field label="Name" error={unnamed ? "Give it a name." : (taken ?? problem)}>
        <TextField
          value={draft.palette.label}
          maxLength={limits.nameLength}
          onChange={(label) => setDraft({ ...draft, palette: { ...draft.palette, label } })}
        />
      </Field>
      <PalettePreview source={source} palette={draft.palette} />
      <StopStrip draft={draft} onChange={setDraft} />
      <StopFields draft={draft} onChange={setDraft} />
    </Dialog>
  );
}
