import { Upload } from "lucide-react";
import { type ReactElement, useState } from "react";
import { fromHex } from "../../core/hex";
import type { BytesSpec } from "../../core/settings/value";
import { attempt, withProgress } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { Button } from "../ui/button";
import { TextField } from "../ui/text-field";
import type { ControlProps } from "./value-control";

/** Bytes come from a file of the kind that the camera takes, or else are typed in hexadecimal. */
export function BytesControl({ label, spec, value, disabled, onChange }: ControlProps<BytesSpec>): ReactElement {
  const [name, setName] = useState<string>();
  if (!spec.content) return <TextField {...{ label, disabled }} value={String(value ?? "")} onCommit={onChange} />;
  const choose = async (): Promise<void> => {
    const path = await host.chooseToOpen("any-file");
    if (!path) return;
    onChange(
      await withProgress("Reading the file", (context) => engine.call("camera.valueFromFile", { path, spec }, context)),
    );
    setName(path.split(/[\\/]/).at(-1));
  };
  return (
    <>
      {spec.content === "palette" && value !== undefined ? (
        <span className="palette-strip grow" style={{ background: gradientOf(String(value)) }} />
      ) : (
        <span className="grow truncate soft">{name}</span>
      )}
      <Button
        icon={Upload}
        aria-label={`${label}: choose a file`}
        disabled={disabled}
        onClick={() => attempt(choose())}
      >
        Choose…
      </Button>
    </>
  );
}

function gradientOf(hex: string): string {
  const bytes = fromHex(hex);
  const stops = Array.from({ length: 52 }, (_, stop) => `rgb(${bytes.subarray(15 * stop, 15 * stop + 3).join(" ")})`);
  return `linear-gradient(to right, ${stops.join()})`;
}
