import { createHash } from "node:crypto";
import { join, resolve } from "node:path";
import { safeFileName } from "../file-names";
import type { BareSource } from "../sources/opened-source";

/** One for each serial number. A file, and a camera that does not tell its number, go by their address. */
export function calibrationPath(folder: string, spec: string, { kind, info }: BareSource): string {
  const { name, model = name, serialNumber, edition } = info;
  const isKnown = serialNumber !== undefined && (kind === "camera" || kind === "simulated");
  const identity = isKnown ? [kind, model, serialNumber] : [kind === "file" ? resolve(spec) : spec, edition];
  const digest = createHash("sha256").update(JSON.stringify(identity)).digest("hex").slice(0, 12);
  return join(folder, `${safeFileName(isKnown ? `${model} ${serialNumber}` : name)}-${digest}.json`);
}
