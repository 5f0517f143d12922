import { z } from "zod";
import { linkFaults } from "../../core/link-fault";
import type { Exchange } from "../../core/settings/controls";
import type { ActionResult, ControlsDescription } from "../../core/settings/descriptors";
import type { SettingReadings } from "../../core/settings/reading";
import type { Value } from "../../core/settings/value";
import { confirmed, source, takes } from "./command";

const id = z.string().max(200);
const hex = z.string().max(1 << 16);

export const cameraCommands = {
  "camera.describe": takes({ source }).gives<ControlsDescription>(),
  /** Those settings, or all. */
  "camera.read": takes({ source, settings: z.array(id).max(2000).optional() }).gives<SettingReadings>(),
  /** Gives the value read back. `value` may also be text as a person types it. */
  "camera.write": takes({ source, setting: id, value: z.unknown(), confirmed }).gives<Value>(),
  "camera.run": takes({
    source,
    action: id,
    parameters: z.record(id, z.unknown()).optional(),
    confirmed,
  }).gives<ActionResult>(),
  "camera.readRegister": takes({ source, register: id }).gives<{ hex: string }>(),
  "camera.writeRegister": takes({ source, register: id, hex, confirmed }).gives<{ reply: string }>(),
  "camera.console": takes({ source, line: hex, confirmed }).gives<{ reply: string }>(),
  /** The latest exchanges on the control link. The `traffic` event brings those that follow. */
  "camera.traffic": takes({ source }).gives<Exchange[]>(),
  "simulator.inject": takes({ source, fault: z.enum(linkFaults) }).gives(),
};
