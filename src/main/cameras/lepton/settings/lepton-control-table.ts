import type { ControlTable } from "../../control-table";
import type { LeptonDevice } from "../driver/lepton-device";
import type { LeptonModel } from "../models";
import { agcSettings } from "./agc-settings";
import { ffcSettings } from "./ffc-settings";
import { gainSettings } from "./gain-settings";
import { leptonActions } from "./lepton-actions";
import { meterSettings } from "./meter-settings";
import { radiometrySettings } from "./radiometry-settings";
import { leptonConsole, leptonRegisters } from "./raw-requests";
import { SettingFactory } from "./setting-factory";
import { systemSettings } from "./system-settings";
import { videoSettings } from "./video-settings";

const GROUPS = [
  ffcSettings,
  gainSettings,
  radiometrySettings,
  agcSettings,
  meterSettings,
  videoSettings,
  systemSettings,
];

export function leptonControlTable(model: LeptonModel, overUsb: boolean): ControlTable<LeptonDevice> {
  const factory = new SettingFactory(model, overUsb);
  return {
    family: "lepton",
    model: model.label,
    settings: GROUPS.flatMap((group) => group(factory)),
    actions: leptonActions(model, overUsb),
    registers: leptonRegisters,
    console: leptonConsole,
  };
}
