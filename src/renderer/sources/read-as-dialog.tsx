import { type ReactElement, useEffect, useState } from "react";
import type { SourceAddress } from "../../api/source-state";
import { requiredLayoutOptions } from "../../core/required-layout-options";
import type { StoredUnit } from "../../core/units";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { NumberField } from "../ui/number-field";
import { Select } from "../ui/select";
import { TextField } from "../ui/text-field";
import { guessRawSize } from "./guess-raw-size";
import { fileName } from "./source-name";
import { SourcePreview, usePreview } from "./source-preview";
import { useSources } from "./store";

interface ReadAsDialogProps {
  address: SourceAddress;
  /** The file's format is known, and only its scale is not. */
  onlyScale?: boolean;
  /** It holds plain numbers, which may also be degrees. */
  takesUnit?: boolean;
  onOpen(address: SourceAddress): void;
  onClose(): void;
}

const commonScales = [
  { value: "none", label: "None" },
  { value: "0.01", label: "0.01 K (Lepton, Boson high gain)" },
  { value: "0.02", label: "0.02 K (Boson low gain)" },
  { value: "0.015625", label: "1/64 K (InfiRay)" },
  { value: "0.04", label: "0.04 K" },
  { value: "0.1", label: "0.1 K (phyCAM, Lepton low gain)" },
  { value: "other", label: "Another…" },
];

const units: { value: StoredUnit | "file"; label: string }[] = [
  { value: "file", label: "As the file gives them" },
  { value: "C", label: "°C" },
  { value: "F", label: "°F" },
  { value: "K", label: "Kelvin" },
  { value: "counts", label: "Counts" },
];

/** Asks for what a file does not say about itself, and shows how it then reads. */
export function ReadAsDialog({ address, onlyScale, takesUnit, onOpen, onClose }: ReadAsDialogProps): ReactElement {
  const layouts = useSources(({ catalog }) => catalog!.layouts);
  const [givenName = "raw16", ...givenOptions] = address.layout?.split(",") ?? [];
  const [name, setName] = useState(givenName);
  const [options, setOptions] = useState(
    address.layout ? givenOptions.join(",") : requiredLayoutOptions(layouts[name]),
  );
  const [scale, setScale] = useState(address.scale);
  const [typesScale, setTypesScale] = useState(!commonScales.some(({ value }) => value === String(scale ?? "none")));
  const layout = onlyScale ? address.layout : [name, options.trim()].filter(Boolean).join(",");
  const [unit, setUnit] = useState(address.unit);
  const isDegrees = unit !== undefined && unit !== "counts";
  const chosen = { spec: address.spec, layout, scale: isDegrees ? undefined : scale, unit };
  const preview = usePreview(chosen);

  const isUntouched =
    !onlyScale && !address.layout && name === "raw16" && options === requiredLayoutOptions(layouts.raw16);
  useEffect(() => {
    let wanted = isUntouched;
    if (wanted) void guessRawSize(address.spec).then((guessed) => wanted && guessed && setOptions(guessed));
    return () => {
      wanted = false;
    };
  }, [isUntouched, address.spec]);

  return (
    <Dialog
      title={onlyScale ? `Scale of ${fileName(address.spec)}` : `Read ${fileName(address.spec)} as raw data`}
      description={
        onlyScale
          ? "Say what the file's numbers stand for. The file stays as it is, and you can change this again in Radiometry."
          : "This is no format that Graybody knows. If it is a capture without a header, choose its layout."
      }
      width={500}
      onClose={onClose}
      onSubmit={() => preview.frame && onOpen(chosen)}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit" disabled={!preview.frame}>
            Open
          </Button>
        </>
      }
    >
      {!onlyScale && (
        <>
          <Field label="Layout">
            <Select
              value={name}
              options={Object.keys(layouts).map((value) => ({ value, label: value }))}
              onChange={(next) => {
                setName(next);
                setOptions(requiredLayoutOptions(layouts[next]));
              }}
            />
          </Field>
          <Field label="Options" hint={<code>{layouts[name] || "This layout has no options."}</code>}>
            <TextField value={options} onChange={setOptions} />
          </Field>
        </>
      )}
      {takesUnit && (
        <Field label="Its numbers are">
          <Select
            value={unit ?? "file"}
            options={units}
            onChange={(next) => setUnit(next === "file" ? undefined : next)}
          />
        </Field>
      )}
      {!isDegrees && (
        <Field label="Scale, per count">
          <Select
            value={typesScale ? "other" : String(scale ?? "none")}
            options={commonScales}
            onChange={(next) => {
              setTypesScale(next === "other");
              if (next !== "other") setScale(next === "none" ? undefined : Number(next));
            }}
          />
        </Field>
      )}
      {!isDegrees && typesScale && (
        <Field label="Kelvin per count">
          <NumberField value={scale} min={0.000001} max={100} step={0.01} unit="K" onChange={setScale} />
        </Field>
      )}
      <SourcePreview preview={preview} />
    </Dialog>
  );
}
