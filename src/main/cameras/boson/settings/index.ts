import type { Action, ControlTable, Setting } from "../../control-table";
import type { Core } from "../driver/core";
import { type Identity, modelName } from "../driver/identity";
import { rawConsole } from "./console";
import { ffcSection } from "./ffc";
import { filesSection } from "./files";
import { gainSection } from "./gain";
import { isothermSection } from "./isotherms";
import { metersSection } from "./meters";
import { outputSection } from "./output";
import { overlaysSection } from "./overlays";
import { pictureSection } from "./picture";
import { pipelineSection } from "./pipeline";
import { radiometrySection } from "./radiometry";
import { registers } from "./registers";
import { symbolsSection } from "./symbols";
import { systemSection } from "./system";

const SECTIONS = [
  ffcSection,
  gainSection,
  radiometrySection,
  metersSection,
  outputSection,
  pipelineSection,
  pictureSection,
  isothermSection,
  overlaysSection,
  symbolsSection,
  filesSection,
  systemSection,
];

export function controlTable(identity: Identity): ControlTable<Core> {
  const entries = SECTIONS.flatMap((section) => section(identity));
  return {
    family: "boson",
    model: modelName(identity.size),
    settings: entries.filter((entry): entry is Setting<Core> => "value" in entry),
    actions: entries.filter((entry): entry is Action<Core> => !("value" in entry)),
    registers: registers(),
    console: rawConsole,
  };
}
