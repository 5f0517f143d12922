import { open, realpath, stat } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { basename, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { messageOf } from "../../core/errors";
import { zipFolder } from "../engine/features/captures/zip-folder";
import type { FileAccess } from "../engine/host/file-access";
import { Imports } from "../engine/host/uploads";
import type { DataFolder } from "../engine/storage/data-folder";
import { freePathFor } from "../engine/storage/file-names";
import { Refusal } from "./guards";
import { type Route, required } from "./route";

/** What stands in for file dialogs in a browser, by method and path. */
export function fileRoutes(folder: DataFolder, access: FileAccess): Map<string, Route> {
  const imports = new Imports(folder, access);
  const givingPath =
    (make: (name: string, query: URLSearchParams, request: IncomingMessage) => Promise<string>): Route =>
    async (query, request, response) => {
      const path = await make(required(query, "name"), query, request);
      response.writeHead(201, { "content-type": "application/json" }).end(JSON.stringify({ path }));
    };
  // If the disk fills up, the request must stay open to be told so.
  const bodyOf = (request: IncomingMessage): AsyncIterable<Uint8Array> => request.iterator({ destroyOnReturn: false });
  const upload = (name: string, query: URLSearchParams, request: IncomingMessage): Promise<string> =>
    imports.addFile(
      name,
      bodyOf(request),
      query.get("folder") ?? undefined,
      Number(request.headers["content-length"] ?? 0),
    );

  return new Map<string, Route>([
    ["GET /files", (query, _request, response) => download(required(query, "path"), folder, access, response)],
    ["POST /files", givingPath(upload)],
    ["POST /folders", givingPath((name) => imports.addFolder(name))],
    ["POST /capture-names", givingPath(async (name) => freePathFor(await access.forWriting(folder.captures), name))],
  ]);
}

async function download(
  given: string,
  folder: DataFolder,
  access: FileAccess,
  response: ServerResponse,
): Promise<void> {
  const path = await access.forReading(given).catch((error: unknown) => {
    throw new Refusal(403, messageOf(error));
  });
  // Looked at first, since opening a pipe would wait for its writer.
  const stats = await stat(path).catch(() => undefined);
  // Only among the captures: the data folder as a whole holds the engine's own state.
  const captures = await realpath(folder.captures).catch(() => undefined);
  if (stats?.isDirectory() && captures && path.startsWith(captures + sep)) {
    const { bytes, chunks } = await zipFolder(path);
    return pipeline(chunks, asAttachment(response, `${basename(path)}.zip`, bytes));
  }
  const file = stats?.isFile() ? await open(path).catch(() => undefined) : undefined;
  if (!stats || !file) throw new Refusal(404, `${basename(path)} is not a file that can be read. It may have moved.`);
  asAttachment(response, basename(path), stats.size);
  try {
    // A recording may grow meanwhile.
    if (stats.size > 0) await pipeline(file.createReadStream({ end: stats.size - 1 }), response);
    else response.end();
  } finally {
    await file.close();
  }
}

function asAttachment(response: ServerResponse, fileName: string, bytes: number): ServerResponse {
  const name = encodeURIComponent(fileName).replace(/['()*]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
  return response.writeHead(200, {
    "content-type": "application/octet-stream",
    "content-length": bytes,
    "content-disposition": `attachment; filename*=UTF-8''${name}`,
  });
}
