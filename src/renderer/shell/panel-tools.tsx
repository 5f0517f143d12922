import { createContext, type ReactNode, useContext } from "react";
import { createPortal } from "react-dom";

export const PanelToolsContext = createContext<HTMLElement | null>(null);

/** Puts a dock panel's controls beside the tabs, since the dock has no height to spare. */
export function PanelTools({ children }: { children: ReactNode }): ReactNode {
  const place = useContext(PanelToolsContext);
  return place && createPortal(children, place);
}
