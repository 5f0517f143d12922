import { hexNumber } from "../../../../core/hex";
import { text } from "../../../../core/settings/value";
import { type FieldAccess, readPair } from "../driver/field-access";
import { readFirmware, readSerialNumber } from "../driver/identity";
import { tableKinds, transferResults } from "../protocol/codes";
import { type Field, fields, moduleStateFields, sensorStateFields, trimFields } from "../protocol/fields";
import { models } from "../protocol/models";
import {
  type Codec,
  enumeration,
  type FieldDeclaration,
  FROM_DRIVER_SOURCE,
  fieldSettings,
  flag,
  type PhycamAction,
  type PhycamSetting,
  reach,
  wholeNumber,
} from "./field-setting";

const IDENTITY = "Identity";
const STATUS = "Status";
const word = wholeNumber(0xffff);

function reading(id: string, label: string, field: Field, codec: Codec, help: string): FieldDeclaration {
  return { id, label, field, codec, help, readOnly: true, unverified: FROM_DRIVER_SOURCE };
}

export function identitySettings(access: FieldAccess): PhycamSetting[] {
  const fact = (
    key: string,
    label: string,
    field: Field,
    help: string,
    read: () => Promise<string>,
  ): PhycamSetting => ({
    id: `identity.${key}`,
    label,
    group: IDENTITY,
    help,
    value: text(),
    unverified: FROM_DRIVER_SOURCE,
    ...reach(access, field),
    wire: { read },
  });
  const sensorType = enumeration(
    { "vm-050": models["vm-050"].sensorType, "vm-051": models["vm-051"].sensorType },
    { "vm-050": models["vm-050"].name, "vm-051": models["vm-051"].name },
  );
  const tableKind = enumeration(tableKinds, {
    plain: "Plain",
    precise: "Precise",
    r1: "R1",
    "r1-precise": "R1 precise",
  });
  return [
    fact("serialNumber", "Serial number", fields.serialHigh, "Of the module.", () => readSerialNumber(access)),
    fact("firmware", "Firmware", fields.firmwareMajor, "The version on the module.", () => readFirmware(access)),
    fact("sensorId", "Sensor id", fields.sensorIdHigh, "Of the thermopile array.", async () =>
      hexNumber(await readPair(access, fields.sensorIdHigh, fields.sensorIdLow), 8),
    ),
    ...fieldSettings(access, IDENTITY, [
      reading("identity.model", "Model", fields.sensorType, sensorType, "Told by the type of its sensor."),
      reading("identity.tableKind", "Table kind", fields.tableKind, tableKind, "Of the table that gives temperatures."),
      reading(
        "identity.tableNumber",
        "Table number",
        fields.tableNumber,
        word,
        "Of the table that gives temperatures.",
      ),
    ]),
  ];
}

export function statusSettings(access: FieldAccess): PhycamSetting[] {
  const states = (part: string, some: Field[]): FieldDeclaration[] =>
    some.map((field) =>
      reading(
        `status.${part.toLowerCase()}.${field.name.toLowerCase()}`,
        `${part} state: ${field.name}`,
        field,
        flag,
        `Bit ${field.low} of ${field.register.name}, at the moment of reading.`,
      ),
    );
  const result = enumeration(transferResults, { ok: "OK", error: "Error", busy: "Busy", timeout: "Timeout" });
  const trims = trimFields.map((field) => {
    const name = field.name.replace("TRIM_", "").toLowerCase();
    const id = name.replace(/_(.)/, (_, letter: string) => letter.toUpperCase());
    return reading(`trim.${id}`, `Trim: ${name.replace("_", " ")}`, field, word, "One of the sensor's analogue trims.");
  });
  return [
    ...fieldSettings(access, STATUS, [
      ...states("Module", moduleStateFields),
      ...states("Sensor", sensorStateFields),
      reading("status.block", "Sensor block", fields.block, wholeNumber(15), "The part of the array being read."),
      reading("status.readResult", "Read result", fields.readResult, result, "How the module's last read ended."),
      reading("status.writeResult", "Write result", fields.writeResult, result, "How the module's last write ended."),
      reading(
        "status.errorCount",
        "Error count",
        fields.errorCount,
        wholeNumber(15),
        "Failed reads and writes so far.",
      ),
    ]),
    ...fieldSettings(access, "Sensor trims", trims),
  ];
}

export function clearErrors(access: FieldAccess): PhycamAction {
  return {
    id: "status.clear",
    label: "Clear the error count",
    group: STATUS,
    help: "Writes 0 to the two results and the count.",
    unverified: "PHYTEC's Linux driver allows writing this register, but does not say to what effect.",
    invalidates: ["status.readResult", "status.writeResult", "status.errorCount"],
    ...reach(access, fields.errorCount),
    wire: {
      async run(): Promise<undefined> {
        for (const field of [fields.readResult, fields.writeResult, fields.errorCount]) await access.write(field, 0);
      },
    },
  };
}
