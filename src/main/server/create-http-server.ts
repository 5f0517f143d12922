import { X509Certificate } from "node:crypto";
import { readFile } from "node:fs/promises";
import { createServer, type RequestListener, type Server } from "node:http";
import { InputError, messageOf } from "../../core/errors";

/** Paths of PEM files. */
export interface TlsFiles {
  cert: string;
  key: string;
}

// A long recording takes longer to upload than Node allows a request by default.
const TIME_LIMITS = { requestTimeout: 0, headersTimeout: 60_000 };

/** With TLS, also the certificate's SHA-256 fingerprint, by which a client can recognise a self-signed one. */
export async function createHttpServer(
  tls: TlsFiles | undefined,
  onRequest: RequestListener,
): Promise<{ server: Server; fingerprint?: string }> {
  if (!tls) return { server: createServer(TIME_LIMITS, onRequest) };
  const https = await import("node:https");
  try {
    const [cert, key] = await Promise.all([readFile(tls.cert), readFile(tls.key)]);
    const server = https.createServer({ ...TIME_LIMITS, cert, key }, onRequest);
    return { server, fingerprint: new X509Certificate(cert).fingerprint256 };
  } catch (error) {
    throw new InputError(
      `TLS cannot start (${messageOf(error)}). --tls-cert and --tls-key take a certificate and its unencrypted key as PEM files.`,
    );
  }
}
