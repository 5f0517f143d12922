import { UsageError } from "../../../../core/errors";
import type { ControlTable } from "../../control-table";
import type { Core } from "../driver/core";
import { type Identity, modelName } from "../driver/identity";

export function controlTable(identity: Identity): ControlTable<Core> {
  return {
    family: "boson",
    model: modelName(identity.size),
    settings: [],
    actions: [
      {
        id: "ffc.run",
        label: "Run FFC",
        group: "FFC",
        help: "Corrects the image against the shutter.",
        everyday: true,
        wire: { run: async (core) => void (await core.runFfc()) },
      },
    ],
    registers: [],
    console: {
      syntax: "",
      examples: [],
      prepare(): never {
        throw new UsageError("The Boson has no console yet.");
      },
    },
  };
}
