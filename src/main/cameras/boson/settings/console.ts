import { UsageError } from "../../../../core/errors";
import { fromHex, toHex } from "../../../../core/hex";
import type { PreparedRequest } from "../../../../core/settings/controls";
import type { ControlTable } from "../../control-table";
import type { Core } from "../driver/core";
import { changesStream } from "../driver/stream-state";
import { type Command, commands, commandsById } from "../protocol/commands";
import {
  decodeFields,
  describeFields,
  encodeFields,
  type Field,
  type FieldValue,
  fitsFields,
} from "../protocol/fields";
import { MAX_DATA_BYTES } from "../protocol/packet";
import { consequenceOfCommand, UNKNOWN_EFFECT } from "./consequences";

export const rawConsole: ControlTable<Core>["console"] = {
  syntax: "A command's name and its fields in order, or a function id and its data in hexadecimal.",
  examples: ["bosonGetCameraSN", "agcSetMaxGain 1.25", "spotMeterSetRoi 142 158 174 190", "0x00050014 00 00 00 01"],
  prepare(core: Core, line: string): PreparedRequest {
    const [first = "", ...words] = line.match(/"[^"]*"|\S+/g) ?? [];
    if (/^0x[0-9a-f]{1,8}$/i.test(first)) return prepareRequest(core, Number(first), fromHex(words.join(" ")));
    const command = commandNamed(first);
    const { name, request } = command;
    if (words.length !== request.length) {
      const names = request
        .slice(0, 12)
        .map((field) => field.name)
        .join(" ");
      throw new UsageError(
        `${name} takes ${request.length} value${request.length === 1 ? "" : "s"}${names && ` (${names})`}, not ${words.length}.`,
      );
    }
    return prepareRequest(
      core,
      command.id,
      encodeFields(
        request,
        request.map((field, index) => parseValue(field, words[index]!)),
      ),
    );
  },
};

export function prepareRequest({ client }: Core, id: number, data: Uint8Array): PreparedRequest {
  if (data.length > MAX_DATA_BYTES)
    throw new UsageError(`A request holds up to ${MAX_DATA_BYTES} bytes, not ${data.length}.`);
  const command = commandsById.get(id);
  const understood = command && fitsFields(command.request, data.length);
  return {
    consequence: understood ? consequenceOfCommand(command.name, decodeFields(command.request, data)) : UNKNOWN_EFFECT,
    restartsStream: !command || changesStream(command.name),
    async send(): Promise<string> {
      const reply = await client.send(id, data);
      if (reply.length === 0) return "done";
      return command && fitsFields(command.reply, reply.length)
        ? `${describeFields(command.reply, reply)} (${toHex(reply)})`
        : toHex(reply);
    },
  };
}

function commandNamed(word: string): Command {
  const wanted = word.toLowerCase();
  const all = Object.values(commands);
  const found = all.find(({ name }) => name.toLowerCase() === wanted);
  if (found) return found;
  const similar = wanted ? all.filter(({ name }) => name.toLowerCase().includes(wanted)).slice(0, 6) : [];
  const hint =
    similar.length > 0
      ? `Did you mean ${similar.map(({ name }) => name).join(", ")}?`
      : "Give a name such as bosonGetCameraSN, or an id such as 0x00050002.";
  throw new UsageError(`The Boson has no command "${word.slice(0, 60)}". ${hint}`);
}

function parseValue({ name, type }: Field, word: string): FieldValue {
  const bare = word.replace(/^"(.*)"$/, "$1");
  if (type === "text") return bare;
  if (type === "bytes" || type === "rest") return fromHex(bare);
  const value = Number(word);
  if (Number.isNaN(value)) throw new UsageError(`${name} takes a number, not "${bare.slice(0, 40)}".`);
  return value;
}
