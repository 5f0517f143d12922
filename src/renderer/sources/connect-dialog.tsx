import { type ReactElement, useEffect, useId, useState } from "react";
import { Cancelled } from "../../api/wire-error";
import type { DeviceNodeKind, SetupField } from "../../core/camera-setup";
import { messageOf } from "../../core/errors";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { Banner } from "../ui/messages";
import { Select } from "../ui/select";
import { TextField } from "../ui/text-field";
import { requestSource } from "./open-source";
import { useSources } from "./store";

const UNSET = "(unset)";

/** For cameras on SPI, I2C or a UART, which cannot be found without probing. */
export function ConnectDialog({ onClose }: { onClose(): void }): ReactElement {
  const setups = useSources(({ catalog }) => catalog!.setups);
  const [label, setLabel] = useState(setups[0]!.label);
  const [values, setValues] = useState<Record<string, string>>({});
  const [nodes, setNodes] = useState<Record<DeviceNodeKind, string[]>>();
  const [problem, setProblem] = useState<string>();
  const [connecting, setConnecting] = useState(false);
  useEffect(() => void attempt(engine.call("system.deviceNodes", {})).then(setNodes), []);

  const setup = setups.find((each) => each.label === label)!;
  const entered = (field: SetupField): string => values[field.key] ?? field.default ?? "";
  const given = setup.fields.filter((field) => entered(field).trim() !== "");
  const spec = `${setup.family}:${given.map((field) => `${field.key}=${entered(field).trim()}`).join(",")}`;

  const connect = async (): Promise<void> => {
    const required = setup.fields.find((field) => !field.optional && !given.includes(field));
    const links = given.some(({ node }) => node) ? [] : setup.fields.filter(({ node }) => node);
    const missing = (required ? [required] : links).map((field) => `"${field.label}"`).join(" or ");
    setProblem(missing && `Fill in ${missing} first.`);
    if (missing || connecting) return;
    setConnecting(true);
    try {
      await requestSource({ spec }, { name: setup.label });
      onClose();
    } catch (error) {
      if (!(error instanceof Cancelled)) setProblem(messageOf(error));
      setConnecting(false);
    }
  };

  return (
    <Dialog
      title="Connect a camera"
      description="USB cameras appear in the list by themselves. Graybody touches no other port or bus until you name it here."
      width={540}
      onClose={onClose}
      onSubmit={connect}
      footer={
        <>
          <code className="grow truncate soft" title={spec}>
            {spec}
          </code>
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit" disabled={connecting}>
            {connecting ? "Connecting…" : "Connect"}
          </Button>
        </>
      }
    >
      <Field label="Camera" hint={setup.help}>
        <Select
          value={label}
          options={setups.map((each) => ({ value: each.label, label: each.label }))}
          onChange={(next) => {
            setLabel(next);
            setValues({});
            setProblem(undefined);
          }}
        />
      </Field>
      {setup.fields.map((field) => (
        <SetupControl
          key={field.key}
          field={field}
          value={entered(field)}
          nodes={field.node && nodes?.[field.node]}
          onChange={(value) => setValues({ ...values, [field.key]: value })}
        />
      ))}
      {problem && <Banner level="error">{problem}</Banner>}
    </Dialog>
  );
}

interface SetupControlProps {
  field: SetupField;
  value: string;
  nodes?: string[];
  onChange(value: string): void;
}

function SetupControl({ field, value, nodes = [], onChange }: SetupControlProps): ReactElement {
  const list = useId();
  const { label, optional, help, choices } = field;
  const unset = optional && !field.default ? [{ value: UNSET, label: "Not set" }] : [];
  return (
    <Field label={optional ? `${label} (optional)` : label} hint={help}>
      {choices ? (
        <Select
          value={value || unset[0]?.value}
          options={[...unset, ...choices.map((choice) => ({ ...choice, value: choice.value || UNSET }))]}
          placeholder="Choose"
          onChange={(next) => onChange(next === UNSET ? "" : next)}
        />
      ) : (
        <TextField value={value} list={list} placeholder={nodes[0] && `such as ${nodes[0]}`} onChange={onChange} />
      )}
      <datalist id={list}>
        {nodes.map((node) => (
          <option key={node} value={node} />
        ))}
      </datalist>
    </Field>
  );
}
