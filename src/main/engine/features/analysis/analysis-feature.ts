import type { runningAnalysisCommands } from "../../../../api/commands/analysis";
import { Cancelled } from "../../../../api/wire-error";
import type { ResultWithImages } from "../../../../core/analysis/analysis-result";
import { InputError } from "../../../../core/errors";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import { type AnalysisJob, SourceAnalysis } from "./source-analysis";

type Order = Pick<AnalysisJob, "request" | "rateHz">;

interface AnalysisHandlers extends SessionHandlers<keyof typeof runningAnalysisCommands> {
  analyse(order: Order): Promise<ResultWithImages>;
}

interface Running {
  /** Aborts with ENOUGH, or with the error that the call is to end in. */
  end: AbortController;
  analysis?: SourceAnalysis;
}

const ENOUGH = Symbol("enough");
const BUSY = "An analysis is running.";
const PROGRESS_MS = 250;

/** Runs one analysis at a time: on the frames as they arrive, or on a file as fast as it reads. */
export function analysisFeature(session: Session): SourceFeature<AnalysisHandlers> {
  let running: Running | undefined;

  const checkReady = (): void => {
    const { info, hasVideo } = session.source;
    const { status } = session.state;
    if (running) throw new InputError(`An analysis of ${info.name} is running already. Finish or cancel it first.`);
    if (!hasVideo) throw new InputError(`${info.name} was given no video link. Add one to its address.`);
    if (status === "ended" || status === "failed")
      throw new InputError(`${info.name} sends no more frames. Open it again.`);
  };

  const analyse = async (order: Order): Promise<ResultWithImages> => {
    checkReady();
    const { workspace, state } = session;
    const range = state.playback && {
      first: state.playback.inIndex,
      count: state.playback.outIndex - state.playback.inIndex + 1,
    };
    const job = { ...order, ...range, workspace, layout: state.address.layout };
    const own: Running = { end: new AbortController() };
    const { signal } = own.end;
    const publish = (): void => {
      const progress = own.analysis?.progress ?? { text: "Starting" };
      session.setBusy("analysis", BUSY, { analysis: { kind: order.request.kind, ...progress } });
    };
    running = own;
    publish();
    const ticks = setInterval(publish, PROGRESS_MS);
    try {
      own.analysis = await SourceAnalysis.start(session, job, signal);
      await own.analysis.read(signal);
    } catch (error) {
      if (error !== ENOUGH) throw error;
    } finally {
      clearInterval(ticks);
      running = undefined;
      session.setBusy("analysis", undefined, { analysis: undefined });
    }
    if (!own.analysis) throw new Cancelled();
    return own.analysis.result();
  };

  return {
    name: "The analysis",
    onStatus: ({ status }) => {
      if (status === "failed") running?.end.abort(ENOUGH);
      else if (status === "reconnecting") running?.analysis?.interrupt();
    },
    onClose: () => running?.end.abort(new Cancelled()),
    handlers: {
      analyse,
      "analysis.stop": ({ keep }) => running?.end.abort(keep ? ENOUGH : new Cancelled()),
      "analysis.preview": () => {
        try {
          return running?.analysis?.result() ?? null;
        } catch (error) {
          if (error instanceof InputError) return null;
          throw error;
        }
      },
    },
  };
}
