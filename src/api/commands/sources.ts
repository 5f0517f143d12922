import { z } from "zod";
import type { DeviceNodeKind } from "../../core/camera-setup";
import type { Finding } from "../../core/finding";
import type { Frame } from "../../core/frame";
import { sceneIds } from "../../core/simulated-scenes";
import { preferencesSchema } from "../schemas/preferences";
import { sourceAddressSchema } from "../schemas/source-address";
import { workspaceSchema } from "../schemas/workspace";
import { confirmed, source, takes } from "./command";

export interface Preview {
  frame: Frame;
  frameCount: number;
  warnings: string[];
}

export const sourceCommands = {
  /** Resolves once it is open, and only then closes `replace`. An address that is open already gives that source. */
  "source.open": takes({ address: sourceAddressSchema, replace: source.optional(), confirmed }).gives<{
    source: string;
  }>(),
  /** The first frame of a file as it would be read, without opening it as a source. */
  "source.preview": takes({ address: sourceAddressSchema }).gives<Preview>(),
  /** Turns a simulated camera to another scene. It runs on, with its settings, its warmth and its workspace. */
  "source.showScene": takes({
    source,
    scene: z.enum(sceneIds),
    values: z.record(z.string().max(40), z.number()),
  }).gives(),
  "source.close": takes({ source, confirmed }).gives(),
  /** Each member given replaces that of the workspace. `revision` orders the change among the `workspace` events. */
  "workspace.update": takes({ source, changes: workspaceSchema.partial() }).gives<{ revision: number }>(),
  "preferences.update": takes({ changes: preferencesSchema.partial() }).gives(),
  "system.deviceNodes": takes({}).gives<Record<DeviceNodeKind, string[]>>(),
  "system.diagnose": takes({}).gives<Finding[]>(),
  /** The text for a bug report. */
  "system.diagnostics": takes({}).gives<string>(),
  "system.logFault": takes({ stack: z.string().max(8000) }).gives(),
};
