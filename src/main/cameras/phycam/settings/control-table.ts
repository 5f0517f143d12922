import type { ControlTable } from "../../control-table";
import type { FieldAccess } from "../driver/field-access";
import type { PhycamDevice } from "../driver/phycam-device";
import { acquisitionActions, moduleSettings, triggerSettings } from "./acquisition";
import { clearErrors, identitySettings, statusSettings } from "./diagnostics";
import { deadPixelSettings, imageSettings, noiseSettings, testPatternOff } from "./image";
import { embedRows, outputSettings } from "./output";
import { registerConsole, registerTable } from "./raw-registers";
import { sceneSettings, trackerSettings } from "./tracking";
import { automaticWindow, windowSettings } from "./window";

const groups = [
  windowSettings,
  outputSettings,
  triggerSettings,
  noiseSettings,
  imageSettings,
  deadPixelSettings,
  sceneSettings,
  trackerSettings,
  moduleSettings,
  identitySettings,
  statusSettings,
];

export function controlTable(access: FieldAccess): ControlTable<PhycamDevice> {
  return {
    family: "phycam",
    model: `phyCAM ${access.model.name}`,
    settings: groups.flatMap((settingsOf) => settingsOf(access)),
    actions: [...acquisitionActions(access), automaticWindow, embedRows, testPatternOff, clearErrors(access)],
    registers: access.bus ? registerTable(access.bus) : [],
    console: registerConsole(access.bus),
  };
}
