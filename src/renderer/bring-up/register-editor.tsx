import { type ReactElement, useState } from "react";
import { Cancelled } from "../../api/wire-error";
import { messageOf } from "../../core/errors";
import { fromHex, toHex } from "../../core/hex";
import type { RegisterDescriptor, RegisterField } from "../../core/settings/descriptors";
import { bitCount, exactBytes, fieldText, withField } from "../../core/settings/register-fields";
import { ActionOutcome } from "../camera/action-outcome";
import type { Outcome } from "../camera/use-action-run";
import { withConfirmation } from "../engine/attempt";
import { engine } from "../engine/engine";
import { Button } from "../ui/button";
import { Field } from "../ui/field";
import { Switch } from "../ui/switch";
import { TextField } from "../ui/text-field";

interface RegisterEditorProps {
  source: string;
  register: RegisterDescriptor;
  /** As last read. */
  hex?: string;
  readError?: string;
}

/** Edits gather in a draft, and go to the camera as one write. */
export function RegisterEditor({ source, register, hex, readError }: RegisterEditorProps): ReactElement {
  const { id, fields, byteOrder, byteLength, access } = register;
  const [draft, setDraft] = useState<Uint8Array>();
  const [outcome, setOutcome] = useState<Outcome>();
  const [mistyped, setMistyped] = useState(false);
  const readOnly = access === "read-only";
  // Fields that were never read must not be written as zeros along with an edited one.
  const blank = access === "write-only" ? new Uint8Array(byteLength) : undefined;
  const bytes = draft ?? (hex === undefined ? blank : fromHex(hex));

  const edit = (change: () => Uint8Array | undefined): void => {
    try {
      setDraft(change());
      setOutcome(undefined);
      setMistyped(false);
    } catch (error) {
      setOutcome({ ok: false, message: messageOf(error) });
      setMistyped(true);
    }
  };
  const write = async (): Promise<void> => {
    try {
      const { reply } = await withConfirmation({ title: `Write ${id}?`, verb: "Write it" }, (confirmed) =>
        engine.call("camera.writeRegister", { source, register: id, hex: toHex(bytes!), confirmed }),
      );
      if (!blank) setDraft(undefined);
      setOutcome({ ok: true, message: `Written. Reply: ${reply}` });
    } catch (error) {
      if (!(error instanceof Cancelled)) setOutcome({ ok: false, message: messageOf(error) });
    }
  };
  const control = (field: RegisterField, now: Uint8Array): ReactElement => {
    const text = fieldText(now, field, byteOrder);
    const change = (typed: string): void => edit(() => withField(now, field, byteOrder, typed));
    return bitCount(field) === 1 ? (
      <Switch checked={text !== "0"} disabled={readOnly} onChange={(on) => change(on ? "1" : "0")} />
    ) : (
      <TextField value={text} readOnly={readOnly} onCommit={change} />
    );
  };

  return (
    <fieldset className="register-editor stack" aria-label={id}>
      <Field label={<Named name="Hex" note={byteLength > 1 ? `${byteOrder}-endian` : ""} />} stacked={byteLength > 4}>
        <TextField
          value={bytes ? toHex(bytes) : ""}
          readOnly={readOnly}
          onCommit={(text) => edit(() => exactBytes(id, text, byteLength))}
        />
      </Field>
      {bytes &&
        fields
          .filter((field) => field.byteOffset + field.byteLength <= bytes.length)
          .map((field) => (
            <Field key={`${field.name} ${field.byteOffset}`} label={<Named name={field.name} note={placeOf(field)} />}>
              {control(field, bytes)}
            </Field>
          ))}
      <ActionOutcome outcome={outcome ?? (readError ? { ok: false, message: readError } : undefined)} />
      {!readOnly && (
        <div className="row">
          <span className="grow hint">{draft && !outcome && "Not written yet"}</span>
          <Button usesFields={false} disabled={!draft && !mistyped} onClick={() => edit(() => undefined)}>
            Revert
          </Button>
          <Button look={draft ? "primary" : "plain"} disabled={!bytes || mistyped} onClick={write}>
            Write
          </Button>
        </div>
      )}
    </fieldset>
  );
}

function Named({ name, note }: { name: string; note: string }): ReactElement {
  return (
    <>
      {name} <span className="hint">{note}</span>
    </>
  );
}

function placeOf({ bits, type, byteLength }: RegisterField): string {
  if (bits) return bits.low === bits.high ? `bit ${bits.low}` : `bits ${bits.high}:${bits.low}`;
  return type === "bytes"
    ? `${byteLength} bytes`
    : `${{ unsigned: "u", signed: "i", float: "f" }[type]}${8 * byteLength}`;
}
