import type { CallContext } from "../../../api/calls";
import { Answerer } from "../../../api/calls";
import { messageOf, stackOf } from "../../../core/errors";
import type { FeatureCalls } from "../features/features";
import { features } from "../features/features";
import type { SessionEvent } from "../session/feature";
import type { SourceSession } from "../session/source-session";
import { connectSession } from "../session/source-session";
import { savedWorkspace } from "../storage/recorded-workspace";
import { FrameDelivery } from "./frame-delivery";
import type { JobPool } from "./job-pool";
import type { FromWorker, LifecycleCalls, Port, ToWorker } from "./worker-messages";

type Handler = (input: unknown, context: CallContext) => unknown;

/** Wraps a session in a worker's port. Returns a function that reports a fault that nothing else has caught. */
export function serveSource(port: Port<FromWorker, ToWorker>, jobs?: JobPool): (error: unknown) => void {
  const delivery = new FrameDelivery((clients, message) =>
    port.postMessage({ type: "frame", clients, message }, [message.buffer as ArrayBuffer]),
  );
  let session: SourceSession<FeatureCalls> | undefined;

  const onEvent = (event: SessionEvent): void => {
    if (event.type !== "frame") {
      port.postMessage(event);
      return;
    }
    const { frame, readings, validity, tally, index } = event.frame;
    const isSmall = tally && tally.pixels.byteLength < frame.counts.byteLength / 2;
    const { state, workspace } = session!;
    const about = { source: state.id, parameters: workspace.parameters, index };
    delivery.offer({ ...about, frame, readings, validity, tally: isSmall ? tally : undefined });
  };

  const lifecycle: LifecycleCalls = {
    open: async ({ address, ...start }, { signal }) => {
      const options = { ...start, signal, jobs, onEvent, reconnect: true, watched: true };
      session = (await connectSession(address, options)) as SourceSession<FeatureCalls>;
      return session.state;
    },
    firstWorkspace: () => savedWorkspace(session!.source),
    run: async (workspace) => void (await session!.start(workspace, features)),
    close: async () => {
      await session?.close();
      await jobs?.close();
    },
  };

  const answerer = new Answerer(
    (command, input, context) =>
      Object.hasOwn(lifecycle, command)
        ? (lifecycle[command as keyof LifecycleCalls] as Handler)(input, context)
        : session!.call(command as keyof FeatureCalls, input as never, context),
    (reply) => port.postMessage(reply),
  );
  port.on("message", (message) => {
    if (message.type === "workspace") session?.setWorkspace(message.workspace);
    else if (message.type === "preferences") session?.setPreferences(message.preferences);
    else if (message.type === "next-frame") delivery.request(message.client, message.orCurrent);
    else if (message.type === "client-left") delivery.forget(message.client);
    else void answerer.receive(message);
  });

  return (error) => {
    const message = `${session?.source.info.name ?? "A source"} met a fault and has carried on (${messageOf(error)}).`;
    port.postMessage({ type: "notice", notice: { level: "error", message, stack: stackOf(error) } });
  };
}
