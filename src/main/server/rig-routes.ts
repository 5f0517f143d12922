import type { IncomingMessage } from "node:http";
import { checkedNesting } from "../../api/message-codec";
import type { SourceState } from "../../api/source-state";
import { messageOf } from "../../core/errors";
import { limits } from "../../core/limits";
import type { Value } from "../../core/settings/value";
import { frameAsNpy } from "../engine/features/export/frame-values";
import type { Engine } from "../engine/host/engine";
import type { FileAccess } from "../engine/host/file-access";
import type { SourceHandle } from "../engine/host/source-handle";
import { Refusal, statusOf } from "./guards";
import { readingsQuery, unknownKeyWarnings } from "./readings-query";
import { type Route, required } from "./route";

export const RIG_PREFIX = "/v1/";

interface Asked {
  handle: SourceHandle;
  source: string;
  query: URLSearchParams;
  request: IncomingMessage;
  confirmed: boolean;
}

/** Plain HTTP for test rigs, by method and path. docs/scripting.md describes each. */
export function rigRoutes(engine: Engine, access: FileAccess): Map<string, Route> {
  const json =
    (answer: (query: URLSearchParams, request: IncomingMessage) => unknown): Route =>
    async (query, request, response) => {
      const body = JSON.stringify(await answer(query, request));
      response.writeHead(200, { "content-type": "application/json" }).end(body);
    };
  const ofSource = (answer: (asked: Asked) => Promise<unknown>): Route =>
    json((query, request) => {
      const handle = chosenSource(engine, query);
      return answer({ handle, source: handle.id, query, request, confirmed: query.get("confirmed") === "true" });
    });
  const optional = (query: URLSearchParams, key: string): string | undefined => query.get(key) ?? undefined;

  const readings = async ({ handle, source, query }: Asked): Promise<unknown> => {
    const { measurement } = ofThePresent(await flowing(handle).call("readings", readingsQuery(query)));
    const warnings = [...measurement.warnings, ...unknownKeyWarnings(query)];
    return { source, ...measurement, warnings, alarms: await handle.call("alarmReports", undefined) };
  };
  const acknowledge = async ({ handle }: Asked): Promise<unknown> => {
    await handle.call("alarms.acknowledge", { episode: Number.MAX_SAFE_INTEGER, andEarlier: true });
    return handle.call("alarmReports", undefined);
  };
  const frame: Route = async (query, _request, response) => {
    const handle = flowing(chosenSource(engine, query));
    const answer = ofThePresent(await handle.call("readingsFrame", readingsQuery(query)));
    const { unit, timeMs, sequence, validity } = answer.measurement;
    const about = {
      "graybody-unit": unit,
      "graybody-time-ms": timeMs,
      "graybody-sequence": sequence,
      "graybody-validity": validity,
    };
    response.writeHead(200, { "content-type": "application/octet-stream", ...about });
    response.end(frameAsNpy(answer.frame, answer.workspace));
  };
  const readSettings = async ({ source, query }: Asked): Promise<unknown> => {
    const settings = query.has("id") ? query.getAll("id") : undefined;
    const read = Object.entries(await engine.call("camera.read", { source, settings }, access));
    const refused = settings && read.find(([, { error }]) => error);
    if (refused) throw new Refusal(400, `${refused[0]}: ${refused[1].error}`);
    return Object.fromEntries(read.map(([id, { value }]) => [id, value ?? null]));
  };
  const writeSettings = async ({ source, request, confirmed }: Asked): Promise<unknown> => {
    const written: Record<string, Value> = {};
    for (const [setting, value] of Object.entries(await jsonBody(request))) {
      try {
        written[setting] = await engine.call("camera.write", { source, setting, value, confirmed }, access);
      } catch (error) {
        const done = Object.keys(written).join(", ");
        throw new Refusal(statusOf(error), messageOf(error) + (done && ` Written before that: ${done}.`));
      }
    }
    return written;
  };
  const run = async ({ source, query, request, confirmed }: Asked): Promise<unknown> => {
    const parameters = await jsonBody(request);
    return engine.call("camera.run", { source, action: required(query, "id"), parameters, confirmed }, access);
  };
  const snapshot = async ({ handle, source, query, confirmed }: Asked): Promise<unknown> => {
    ofThePresent(await flowing(handle).call("readings", { parameters: {}, maxAgeMs: readingsQuery(query).maxAgeMs }));
    const [path, ending] = [optional(query, "path"), optional(query, "ending")];
    return engine.call("snapshot.save", { source, path, ending, confirmed }, access);
  };
  const startRecording = async ({ handle, source, query, confirmed }: Asked): Promise<unknown> => {
    await engine.call("recording.start", { source, at: "now", path: optional(query, "path"), confirmed }, access);
    return { path: handle.state.recording?.path ?? null };
  };
  const stopRecording = async ({ handle, source }: Asked): Promise<unknown> => {
    if (!handle.state.recording) throw new Refusal(409, `${handle.state.info.name} is not being recorded.`);
    return (await engine.call("recording.stop", { source }, access)) ?? { path: null };
  };

  return new Map<string, Route>([
    ["GET /v1/sources", json(() => engine.sources.states.map(summaryOf))],
    ["GET /v1/readings", ofSource(readings)],
    ["GET /v1/alarms", ofSource(({ handle }) => handle.call("alarmReports", undefined))],
    ["POST /v1/alarms/acknowledge", ofSource(acknowledge)],
    ["GET /v1/frame.npy", frame],
    ["GET /v1/settings", ofSource(readSettings)],
    ["POST /v1/settings", ofSource(writeSettings)],
    ["POST /v1/actions", ofSource(run)],
    ["POST /v1/snapshot", ofSource(snapshot)],
    ["POST /v1/record/start", ofSource(startRecording)],
    ["POST /v1/record/stop", ofSource(stopRecording)],
  ]);
}

function summaryOf(state: SourceState): object {
  const { id, address, status, problem, info, counters, unmeasured = 0, faults = {}, recording } = state;
  const { name, serialNumber } = info;
  return {
    id,
    address: address.spec,
    name,
    serialNumber,
    status,
    problem,
    ...counters,
    unmeasured,
    faults: Object.values(faults),
    recording: recording?.phase ?? null,
  };
}

function chosenSource({ sources }: Engine, query: URLSearchParams): SourceHandle {
  const named = query.get("source");
  const matches = sources.all.filter(({ id, state }) => named === null || [id, state.address.spec].includes(named));
  if (matches.length === 1) return matches[0]!;
  if (matches.length > 1) throw new Refusal(400, "Several sources are open. Add source=ID, from /v1/sources.");
  throw new Refusal(404, named === null ? "No source is open." : "That source is not open. See /v1/sources.");
}

/** A rig must not take the last frame before a fault for the present. */
function flowing(handle: SourceHandle): SourceHandle {
  const { status, problem = "", info } = handle.state;
  if (status === "live" || status === "ready" || status === "idle") return handle;
  throw new Refusal(503, `${info.name} has no current frame (${status}). ${problem}`.trim());
}

function ofThePresent<Answer extends object>(answer: { refusal: string } | Answer): Answer {
  if ("refusal" in answer) throw new Refusal(503, answer.refusal);
  return answer;
}

async function jsonBody(request: IncomingMessage): Promise<Record<string, unknown>> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    bytes += chunk.length;
    if (bytes > limits.messageBytes) throw new Refusal(413, `A body may have up to ${limits.messageBytes} bytes.`);
    chunks.push(chunk);
  }
  // TextDecoder drops the byte-order mark that PowerShell writes.
  const text = checkedNesting(new TextDecoder().decode(Buffer.concat(chunks)));
  try {
    const body: unknown = JSON.parse(text || "{}");
    if (body && typeof body === "object" && !Array.isArray(body)) return body as Record<string, unknown>;
  } catch {
    // Refused below, as any other body that is no object.
  }
  throw new Refusal(400, 'The body must be a JSON object, such as {"gain.mode": "low"}.');
}
