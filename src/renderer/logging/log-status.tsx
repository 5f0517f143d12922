import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import type { SourceState } from "../../api/source-state";
import { useSource, useSources } from "../sources/store";
import { Banner } from "../ui/messages";

export function LogStatus({ source }: { source: string }): ReactElement | null {
  const log = useSource(source, (state) => state.log);
  if (!log) return null;
  return (
    <span data-notable={log.problem !== undefined || log.missing.length > 0} title={log.path}>
      Logging, {log.rows === 1 ? "1 row" : `${log.rows} rows`}
    </span>
  );
}

export function LogBanners(): ReactElement[] {
  const problems = useSources(useShallow(({ sources }) => sources.flatMap(({ log }) => log?.problem ?? [])));
  const losses = useSources(useShallow(({ sources }) => sources.flatMap(lostReadings)));
  const banners = (texts: string[], level: "error" | "warning"): ReactElement[] =>
    texts.map((text) => (
      <Banner key={text} level={level}>
        {text}
      </Banner>
    ));
  return [...banners(problems, "error"), ...banners(losses, "warning")];
}

const MAX_NAMED_READINGS = 6;

function lostReadings({ log, info }: SourceState): string[] {
  const missing = log?.missing ?? [];
  if (missing.length === 0) return [];
  const more = missing.length > MAX_NAMED_READINGS ? ` and ${missing.length - MAX_NAMED_READINGS} more` : "";
  const names = missing.slice(0, MAX_NAMED_READINGS).join(", ") + more;
  return [`The log of ${info.name} no longer gets ${names}. Undo the deletion, or add it again under the same name.`];
}
