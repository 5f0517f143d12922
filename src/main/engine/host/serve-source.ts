import { Answerer, type CallContext } from "../../../api/calls";
import { features } from "../features/features";
import { SourceRuntime } from "../session/source-session";
import type { FromWorker, Port, ToWorker } from "./worker-messages";

type Handler = (input: unknown, context: CallContext) => unknown;

/** The worker's end of its port. */
export function serveSource(port: Port<FromWorker, ToWorker>): void {
  const runtime = new SourceRuntime(port);
  runtime.features.push(...features.map((feature) => feature(runtime)));
  const handlers: Record<string, Handler> = Object.assign({}, ...runtime.features.map((feature) => feature.handlers));
  const answerer = new Answerer(
    (command, input, context) => handlers[command]!(input, context),
    (reply) => port.postMessage(reply),
  );
  port.on("message", (message) => {
    if (message.type === "workspace") runtime.setWorkspace(message.workspace);
    else if (message.type === "next-frame") runtime.delivery.request(message.client, message.orCurrent);
    else if (message.type === "client-left") runtime.delivery.forget(message.client);
    else void answerer.receive(message);
  });
}
