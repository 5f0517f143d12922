import { Tooltip } from "radix-ui";
import type { ReactElement } from "react";
import { DropZone } from "../sources/drop-zone";
import { useSources } from "../sources/store";
import { each } from "../ui/each";
import { Banner } from "../ui/messages";
import { OpenDialogs } from "../ui/open-dialog";
import { Toasts } from "../ui/toasts";
import { PanelTabs } from "./panel-tabs";
import { Panes } from "./panes";
import { dockPanels, sidePanels, sourceSections, windowBanners } from "./slots";
import { StatusBar } from "./status-bar";
import { Toolbar } from "./toolbar";
import { Viewers } from "./viewers";
import "./shell.css";

export function App(): ReactElement {
  return (
    <Tooltip.Provider delayDuration={450} disableHoverableContent>
      <div className="app">
        <Toolbar />
        <main>
          <Panes
            sources={
              <nav className="source-list" aria-label="Sources">
                {each(sourceSections, {})}
              </nav>
            }
            side={<PanelTabs pane="side" label="Side panel" panels={sidePanels} />}
            dock={<PanelTabs pane="dock" label="Plots and logs" panels={dockPanels} />}
          >
            <div className="window-banners">
              <ConnectionBanner />
              {each(windowBanners, {})}
            </div>
            <Viewers />
          </Panes>
        </main>
        <StatusBar />
      </div>
      <Toasts />
      <OpenDialogs />
      <DropZone />
    </Tooltip.Provider>
  );
}

function ConnectionBanner(): ReactElement | null {
  const lost = useSources(({ connected, catalog }) => !connected && catalog !== undefined);
  if (!lost) return null;
  return (
    <Banner level="error">
      The connection to Graybody is lost, so nothing here is up to date. Trying again… If it was restarted, open the new
      address that it printed.
    </Banner>
  );
}
