import { type ReactElement, useState } from "react";
import { messageOf } from "../../core/errors";
import { MAX_NOTE_LENGTH } from "../../core/recording/mark";
import { engine } from "../engine/engine";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { TextField } from "../ui/text-field";

export function NoteDialog({ source, onClose }: { source: string; onClose(): void }): ReactElement {
  const [text, setText] = useState("");
  const [error, setError] = useState<string>();
  const add = (): void =>
    void engine.call("recording.note", { source, text }).then(onClose, (cause) => setError(messageOf(cause)));
  return (
    <Dialog
      title="Add a note"
      description="It marks the recording's timeline at the moment when you add it."
      onClose={onClose}
      onSubmit={add}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit" disabled={text.trim() === ""}>
            Add
          </Button>
        </>
      }
    >
      <Field label="Note" stacked error={error}>
        <TextField value={text} onChange={setText} maxLength={MAX_NOTE_LENGTH} placeholder="Load switched on" />
      </Field>
    </Dialog>
  );
}
