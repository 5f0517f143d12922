import { Cable, Camera, FileImage, FlaskConical, type LucideIcon } from "lucide-react";
import type { SourceKind, SourceState } from "../../api/source-state";

export const kindIcons: Record<SourceKind, LucideIcon> = {
  camera: Camera,
  simulated: FlaskConical,
  file: FileImage,
  stream: Cable,
};

export function sourceName({ info, kind }: SourceState): string {
  return kind === "simulated" ? `${info.name} (simulated)` : info.name;
}

/** The last part of a path from any system. */
export function fileName(path: string): string {
  return path.split(/[\\/]/).findLast(Boolean) ?? path;
}

export function isPath(spec: string): boolean {
  return /^([\\/]|[a-z]:[\\/])/i.test(spec);
}

/** A name that Graybody gave, without the time in it, which a list shows on a line of its own. */
export function splitTimedName(name: string): { plain: string; time?: string } {
  const [stamp, day, time] = /_(\d{4}-\d\d-\d\d)_(\d\d-\d\d-\d\d)/.exec(name) ?? [];
  return stamp ? { plain: name.replace(stamp, ""), time: `${day} ${time!.replaceAll("-", ":")}` } : { plain: name };
}
