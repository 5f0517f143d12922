import type { ReactElement } from "react";
import { useShallow } from "zustand/react/shallow";
import { useSource, useSources } from "../sources/store";
import { Banner } from "../ui/messages";

export function LogStatus({ source }: { source: string }): ReactElement | null {
  const log = useSource(source, (state) => state.log);
  if (!log) return null;
  return (
    <span data-notable={log.problem !== undefined} title={log.path}>
      Logging, {log.rows === 1 ? "1 row" : `${log.rows} rows`}
    </span>
  );
}

export function LogBanners(): ReactElement[] {
  const problems = useSources(useShallow(({ sources }) => sources.flatMap(({ log }) => log?.problem ?? [])));
  return problems.map((problem) => (
    <Banner key={problem} level="error">
      {problem}
    </Banner>
  ));
}
