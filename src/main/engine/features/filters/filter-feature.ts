import type { filterCommands } from "../../../../api/commands/filters";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";

export function filterFeature(session: Session): SourceFeature<SessionHandlers<keyof typeof filterCommands>> {
  return {
    name: "Filters",
    handlers: {
      "filters.restartHold": () => {
        const holdFrom = session.current?.index;
        if (holdFrom === undefined) {
          session.restartFilters("hold");
          return session.measureAgain();
        }
        // In a file it is part of the workspace, so that the trend, exports and scripts hold from the same frame.
        const changes = { filters: { ...session.workspace.filters, holdFrom } };
        session.setWorkspace({ ...session.workspace, ...changes });
        session.settings.onEvent?.({ type: "workspace", changes });
      },
    },
  };
}
