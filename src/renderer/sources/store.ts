import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { Catalog } from "../../api/catalog";
import type { SourceState } from "../../api/source-state";
import { engine } from "../engine/engine";

interface SourcesStore {
  /** Undefined until the engine has first answered. */
  catalog?: Catalog;
  connected: boolean;
  sources: SourceState[];
  /** The one that the toolbar and the panels work on. */
  activeId?: string;
}

export const useSources = create<SourcesStore>(() => ({ connected: false, sources: [] }));

engine.on("connection", ({ connected }) => useSources.setState({ connected }));
engine.on("catalog", (catalog) => useSources.setState({ catalog }));
engine.on("sources", (sources) =>
  useSources.setState((before) => {
    const place = Math.max(
      before.sources.findIndex(({ id }) => id === before.activeId),
      0,
    );
    const active = sources.find(({ id }) => id === before.activeId) ?? sources[place] ?? sources.at(-1);
    return {
      sources: sources.map((state) =>
        sharing(
          before.sources.find(({ id }) => id === state.id),
          state,
        ),
      ),
      activeId: active?.id,
    };
  }),
);

/** Keeps the members that have not changed, so that a rising counter does not redraw what shows the rest. */
function sharing(before: SourceState | undefined, state: SourceState): SourceState {
  const members = Object.entries(state).map(([key, value]) => {
    const old = before?.[key as keyof SourceState];
    return [key, JSON.stringify(old) === JSON.stringify(value) ? old : value];
  });
  return Object.fromEntries(members);
}

/** For whatever keeps something for each source, so that it can let go. */
export function onSourceClosed(listener: (source: string) => void): void {
  useSources.subscribe(({ sources }, before) => {
    for (const { id } of before.sources) if (!sources.some((open) => open.id === id)) listener(id);
  });
}

export function activate(id: string): void {
  useSources.setState({ activeId: id });
}

export function sourceState(id: string | undefined): SourceState | undefined {
  return useSources.getState().sources.find((state) => state.id === id);
}

export function activeSource(): SourceState | undefined {
  return sourceState(useSources.getState().activeId);
}

export function useActiveId(): string | undefined {
  return useSources(({ activeId }) => activeId);
}

export function useSourceIds(): string[] {
  return useSources(useShallow(({ sources }) => sources.map(({ id }) => id)));
}

/** Part of a source's state, compared shallowly. Undefined once it has closed. */
export function useSource<Part>(id: string | undefined, select: (state: SourceState) => Part): Part | undefined {
  return useSources(
    useShallow(({ sources }) => {
      const state = sources.find((each) => each.id === id);
      return state && select(state);
    }),
  );
}
