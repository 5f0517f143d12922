import { arch, availableParallelism, freemem, homedir, release, totalmem, type } from "node:os";
import { version } from "../../../../../package.json";
import type { SourceState } from "../../../../api/source-state";
import type { Finding } from "../../../../core/finding";
import { statusLine } from "./log-sources";
import type { RotatingLog } from "./rotating-log";

const LOG_LINES = 150;

export function programLine(): string {
  const { node, electron } = process.versions;
  return `Graybody ${version}, ${electron ? `Electron ${electron}, ` : ""}Node ${node}, ${type()} ${release()} ${arch()}`;
}

/** What a bug report needs. It holds no pixels and no token, and the home folder, which names the user, reads "~". */
export function diagnosticsText(sources: SourceState[], findings: Finding[], log: RotatingLog): string {
  const megabytes = (bytes: number): number => Math.round(bytes / 1e6);
  const memory = `${megabytes(process.memoryUsage.rss())} MB used, ${megabytes(freemem())} of ${megabytes(totalmem())} free`;
  const text = [
    programLine(),
    `${availableParallelism()} cores, ${memory}, running for ${Math.round(process.uptime())} s`,
    "\n## Sources",
    ...(sources.length > 0 ? sources.flatMap(sourceLines) : ["None open."]),
    "\n## System",
    ...findings.map(({ level, subject, message }) => `${level}: ${subject}. ${message}`),
    `\n## Log (${log.path})`,
    ...log.lastLines(LOG_LINES),
  ].join("\n");
  return homedir().length > 1 ? text.replaceAll(homedir(), "~") : text;
}

function sourceLines(state: SourceState): string[] {
  const { id, info, counters, framesPerSecond, warnings } = state;
  const { received, dropped, damaged } = counters;
  const facts = Object.entries({ Model: info.model, "Serial number": info.serialNumber, ...info.details });
  const lines = [
    `${framesPerSecond.toFixed(1)} fps, ${received} received, ${dropped} dropped, ${damaged} damaged`,
    ...facts.flatMap(([label, value]) => (value ? `${label}: ${value}` : [])),
    ...warnings,
  ];
  return [`${id} ${statusLine(state)}`, ...lines.map((line) => `    ${line}`)];
}
