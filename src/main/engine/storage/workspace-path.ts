import { createHash } from "node:crypto";
import { join } from "node:path";
import type { SourceState } from "../../../api/source-state";
import { safeFileName } from "../file-names";

/** One for each camera, wherever it is plugged in, and one for each file. */
export function workspacePath(stateFolder: string, { kind, address, info }: SourceState): string {
  const identity = kind === "camera" && info.serialNumber ? [info.model, info.serialNumber] : [address.spec];
  if (info.edition) identity.push(info.edition);
  const digest = createHash("sha256").update(JSON.stringify(identity)).digest("hex").slice(0, 12);
  const name = kind === "camera" ? (info.model ?? info.name) : info.name;
  return join(stateFolder, "workspaces", `${safeFileName(name)}-${digest}.json`);
}
