import type { CallContext } from "../../../../api/calls";
import type { FrameSink, Session } from "../../session/feature";

/** Playback and requests get their turn this often. */
const TURN_MS = 12;

/** Gives the sinks every frame of a file, holding one at a time. An abort throws the signal's reason. */
export async function measureWholeFile(
  session: Session,
  sinks: FrameSink[],
  { signal, progress }: CallContext,
): Promise<void> {
  const { length } = session.timeline!;
  const interrupt = (): void => {
    for (const sink of sinks) sink.interrupt();
  };
  let next = 0;
  let turnStartMs = performance.now();
  for await (const measured of session.frames({ signal })) {
    signal.throwIfAborted();
    if (measured.index > next) interrupt();
    next = measured.index + 1;
    for (const sink of sinks) sink.add(measured);
    if (performance.now() - turnStartMs < TURN_MS) continue;
    progress(next / length);
    await new Promise(setImmediate);
    turnStartMs = performance.now();
  }
  signal.throwIfAborted();
  if (next < length) interrupt();
  for (const sink of sinks) sink.end?.();
}
