import { X509Certificate } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer, maxHeaderSize, type RequestListener, type Server, STATUS_CODES } from "node:http";
import type { Duplex } from "node:stream";
import { InputError, messageOf } from "../../core/errors";

/** Paths of PEM files. */
export interface TlsFiles {
  cert: string;
  key: string;
}

// A long recording takes longer to upload than Node allows a request by default.
const TIME_LIMITS = { requestTimeout: 0, headersTimeout: 60_000 };

/** Closing while a client still sends would reset the connection, and cost it the answer. */
const LINGER_MS = 2000;

const unparsedRefusals: Record<string, [status: number, message: string]> = {
  HPE_HEADER_OVERFLOW: [
    431,
    `The address and headers of this request are over ${maxHeaderSize} bytes, the limit. Ask for fewer spots, boxes or ids at a time.`,
  ],
  ERR_HTTP_REQUEST_TIMEOUT: [408, "The request's headers did not arrive within a minute. Send it again."],
};

/** Node's own answers have no body. The address is not known yet, so this one has the form that scripts expect. */
function refuseUnparsed(error: NodeJS.ErrnoException, socket: Duplex): void {
  // Each further piece of the same request is reported too.
  if (socket.writableEnded) return;
  const code = error.code ?? "";
  const malformed: [number, string] = [400, "That is not a well-formed HTTP request. Percent-encode its address."];
  const [status, message] = unparsedRefusals[code] ?? (code.startsWith("HPE_") ? malformed : []);
  if (!status || !socket.writable) {
    socket.destroy();
    return;
  }
  const body = JSON.stringify({ error: message });
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: application/json`;
  socket.end(`${head}\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  setTimeout(() => socket.destroy(), LINGER_MS).unref();
}

/** With TLS, also the certificate's SHA-256 fingerprint, by which a client can recognise a self-signed one. */
export async function createHttpServer(
  tls: TlsFiles | undefined,
  onRequest: RequestListener,
): Promise<{ server: Server; fingerprint?: string }> {
  if (!tls) return { server: createServer(TIME_LIMITS, onRequest).on("clientError", refuseUnparsed) };
  const https = await import("node:https");
  try {
    const [cert, key] = await Promise.all([readFile(tls.cert), readFile(tls.key)]);
    const server = https.createServer({ ...TIME_LIMITS, cert, key }, onRequest).on("clientError", refuseUnparsed);
    return { server, fingerprint: new X509Certificate(cert).fingerprint256 };
  } catch (error) {
    throw new InputError(
      `TLS cannot start (${messageOf(error)}). --tls-cert and --tls-key take a certificate and its unencrypted key as PEM files.`,
    );
  }
}
