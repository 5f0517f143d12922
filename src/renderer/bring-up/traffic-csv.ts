import Papa from "papaparse";
import type { Exchange } from "../../core/settings/controls";

export function trafficCsv(exchanges: Exchange[]): string {
  const fields = ["time", "duration_ms", "ok", "request", "reply", "request_hex", "reply_hex"];
  const data = exchanges.map(({ timeMs, durationMs, ok, request, reply, requestHex, replyHex }) => [
    new Date(timeMs).toISOString(),
    Number(durationMs.toFixed(3)),
    ok,
    request,
    reply,
    requestHex,
    replyHex,
  ]);
  // A reply is the camera's own text, which a spreadsheet must not run.
  return `\uFEFF${Papa.unparse({ fields, data }, { escapeFormulae: /^[=+@\t\r]|^-(?![\d.]+$)/ })}\r\n`;
}
