import { readFile } from "node:fs/promises";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

// The build puts every chunk of the main process in one folder, beside the renderer's.
const BUILT_WINDOW = "../renderer/";

const contentTypes: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
  ".wasm": "application/wasm",
};

/** React sets styles through the DOM, which needs no exception. Radix and the panel library add style elements. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  // The painter's inner loop is WebAssembly. JavaScript's eval stays forbidden.
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self'",
  "img-src 'self' blob: data:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

export const securityHeaders = {
  "content-security-policy": CONTENT_SECURITY_POLICY,
  "x-content-type-options": "nosniff",
  "referrer-policy": "no-referrer",
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-resource-policy": "same-origin",
};

export interface WindowFile {
  bytes: Uint8Array<ArrayBuffer>;
  headers: Record<string, string>;
}

/** A file of the built window by its URL's path, as both the server and the desktop shell hand it out. */
export async function windowFile(urlPath: string): Promise<WindowFile | undefined> {
  const name = urlPath === "/" ? "/index.html" : urlPath;
  const type = contentTypes[extname(name)];
  // No part starts with a dot or holds an escape, so none leads out of the folder.
  if (!type || !/^(\/[\w-][\w.-]*)+$/.test(name)) return undefined;
  const folder = fileURLToPath(new URL(BUILT_WINDOW, import.meta.url));
  const bytes = await readFile(join(folder, name)).catch(() => undefined);
  // The names of assets change with their content.
  const caching = name.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-store";
  return bytes && { bytes, headers: { ...securityHeaders, "content-type": type, "cache-control": caching } };
}
