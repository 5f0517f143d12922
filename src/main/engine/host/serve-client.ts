import { z } from "zod";
import { Answerer } from "../../../api/calls";
import type { Channel, ChannelMessage } from "../../../api/channel";
import { decodeMessage, encodeMessage } from "../../../api/message-codec";
import type { ClientMessage } from "../../../api/messages";
import { describeIssue } from "../../../api/schemas/describe-issue";
import { InputError, messageOf, UsageError } from "../../../core/errors";
import { limits } from "../../../core/limits";
import { answerCommand } from "./answer-command";
import type { FileAccess } from "./file-access";
import type { Host } from "./handlers";

const MAX_RUNNING_CALLS = 1000;

const clientMessageSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("call"), id: z.int(), command: z.string().max(100), input: z.unknown() }),
  z.object({ type: z.literal("cancel"), id: z.int() }),
  z.object({ type: z.literal("next-frame"), source: z.string().max(64) }),
  z.object({ type: z.literal("watch"), source: z.string().max(64) }),
]);

/** Checks and answers one client's messages. */
export function serveClient(engine: Host, channel: Channel, access: FileAccess): void {
  const { clients, sources } = engine;
  const client = clients.add(channel);
  const answerer: Answerer = new Answerer(
    (command, input, context) => {
      if (answerer.running > MAX_RUNNING_CALLS) throw new InputError("Too many requests are waiting. Send fewer.");
      return answerCommand(command, input, { ...context, engine, access, client });
    },
    (reply) => channel.send(encodeMessage(reply)),
  );

  clients.tell(client, "catalog", engine.catalog);
  clients.tell(client, "preferences", engine.preferences);
  for (const { id, workspace, revision } of sources.all)
    clients.tell(client, "workspace", { source: id, workspace, revision });
  clients.tell(client, "analyses", engine.analyses.all);
  clients.tell(client, "sources", sources.states);

  channel.listen(
    (received) => {
      try {
        const message = checkMessage(received);
        if (message.type === "call" || message.type === "cancel") void answerer.receive(message);
        else sources.find(message.source)?.requestFrame(client, message.type === "watch");
      } catch (error) {
        clients.tell(client, "notice", { level: "error", message: messageOf(error) });
      }
    },
    () => {
      clients.remove(client);
      answerer.cancelAll();
      for (const handle of sources.all) handle.forgetClient(client);
    },
  );
}

function checkMessage(received: ChannelMessage): ClientMessage {
  if (received.length > limits.messageBytes) {
    throw new UsageError(`A message may have no more than ${limits.messageBytes} bytes.`);
  }
  const checked = clientMessageSchema.safeParse(decodeMessage(received));
  if (!checked.success) throw new UsageError(`That is not a message of this API (${describeIssue(checked.error)}).`);
  return checked.data as ClientMessage;
}
