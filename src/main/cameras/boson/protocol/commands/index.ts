import { type Field, parseFields } from "../fields";
import { correctionCommands } from "./correction";
import { measurementCommands } from "./measurement";
import { outputCommands } from "./output";
import { pictureCommands } from "./picture";
import { storageCommands } from "./storage";
import { systemCommands } from "./system";

const table = {
  ...systemCommands,
  ...correctionCommands,
  ...measurementCommands,
  ...pictureCommands,
  ...outputCommands,
  ...storageCommands,
};

/** FLIR's own names, so that the traffic can be read beside their documents. */
export type CommandName = keyof typeof table;

export interface Command {
  name: CommandName;
  id: number;
  request: Field[];
  reply: Field[];
}

export const commands = Object.fromEntries(
  Object.entries(table).map(([name, [id, request, reply]]) => [
    name,
    { name, id, request: parseFields(request), reply: parseFields(reply) },
  ]),
) as Record<CommandName, Command>;

export const commandsById: ReadonlyMap<number, Command> = new Map(
  Object.values(commands).map((command) => [command.id, command]),
);

/** It changes nothing, so it may be sent again. */
export function isRead({ name }: Command): boolean {
  return /Get|lookup|^memRead/.test(name);
}

/** A setter takes its getter's request, then its getter's reply. */
export function setterOf({ name }: Command): Command | undefined {
  return name.includes("Get") ? commands[name.replace("Get", "Set") as CommandName] : undefined;
}

export function getterOf({ name }: Command): Command | undefined {
  return name.includes("Get") || !name.includes("Set")
    ? undefined
    : commands[name.replace("Set", "Get") as CommandName];
}
