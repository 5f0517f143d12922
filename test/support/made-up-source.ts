import { addAbortSignal, PassThrough } from "node:stream";
import { onTestFinished } from "vitest";
import type { Frame } from "../../src/core/frame";
import { newCounters } from "../../src/core/source";
import { emptyWorkspace } from "../../src/core/workspace";
import type { MakeFeature, SessionEvent } from "../../src/main/engine/session/feature";
import { SourceSession } from "../../src/main/engine/session/source-session";
import type { OpenedSource } from "../../src/main/engine/sources/opened-source";
import { temporaryFolder } from "./temporary-folder";
/** A source that gives the frames that a test pushes. */
export function madeUpSource(kind: OpenedSource["kind"] = "camera", frameRateHz = 10) {
  const pushed = new PassThrough({ objectMode: true });
  const source = {
    kind,
    hasVideo: true,
    info: { name: "It", details: {}, telemetryFields: [], frameRateHz },
    counters: newCounters(),
    warnings: [],
    calibration: { revision: 0, isOfAnother: false, load: async () => undefined },
    async *frames(signal: AbortSignal) {
      try {
        yield* addAbortSignal(signal, pushed);
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    },
    close: async () => undefined,
  };
  return {
    source: source as unknown as OpenedSource,
    push: (frame: Frame) => pushed.write(frame),
    end: () => pushed.end(),
  };
}

/** A session over that source, with all that it has told. */
export async function sessionOver<const Features extends readonly MakeFeature[]>(
  source: OpenedSource,
  features: Features,
  { workspace = emptyWorkspace, watched = true } = {},
) {
  const notices: string[] = [];
  const onEvent = (event: SessionEvent) => void (event.type === "notice" && notices.push(event.notice.message));
  const opened = new SourceSession(source, {
    address: { spec: "it" },
    dataFolder: temporaryFolder(),
    watched,
    onEvent,
  });
  onTestFinished(() => opened.close());
  return { session: await opened.start(workspace, features), notices };
}
