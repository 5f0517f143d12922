import { hexNumber } from "../../../../core/hex";
import type { RegisterField } from "../../../../core/settings/descriptors";
import type { Register } from "../../control-table";
import type { Core } from "../driver/core";
import { type Command, commands, isRead, setterOf } from "../protocol/commands";
import { byteLengthOf, type Field } from "../protocol/fields";
import { prepareRequest } from "./console";

/** A getter that takes no request serves as a register, together with its setter: bosonGetGainMode as bosonGainMode. */
export function registerIdOf(getter: Command): string | undefined {
  return isRead(getter) && getter.request.length === 0 ? getter.name.replace("Get", "") : undefined;
}

export function registers(): Register<Core>[] {
  return Object.values(commands).flatMap((getter): Register<Core>[] => {
    const id = registerIdOf(getter);
    if (!id) return [];
    const setter = setterOf(getter);
    return [
      {
        id,
        address: (setter ? [getter, setter] : [getter]).map((command) => hexNumber(command.id, 8)).join(" / "),
        byteLength: byteLengthOf(getter.reply),
        byteOrder: "big",
        fields: registerFields(getter.reply),
        wire: {
          read: ({ client }) => client.send(getter.id, new Uint8Array()),
          prepareWrite: setter && ((core, bytes) => prepareRequest(core, setter.id, bytes)),
        },
      },
    ];
  });
}

function registerFields(fields: Field[]): RegisterField[] {
  return fields.map(({ name, type, byteLength }, index) => ({
    name,
    byteOffset: byteLengthOf(fields.slice(0, index)),
    byteLength,
    type: type === "text" || type === "rest" ? "bytes" : type,
  }));
}
