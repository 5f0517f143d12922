import { Tabs } from "radix-ui";
import { type ReactElement, useState } from "react";
import { useActiveId } from "../sources/store";
import { FaultBoundary } from "../ui/fault-boundary";
import { Empty } from "../ui/messages";
import { updatePane, useLayout } from "./layout-store";
import { PanelToolsContext } from "./panel-tools";
import type { Panel } from "./slots";

interface PanelTabsProps {
  pane: "side" | "dock";
  label: string;
  panels: Panel[];
}

export function PanelTabs({ pane, label, panels }: PanelTabsProps): ReactElement {
  const source = useActiveId();
  const chosen = useLayout((layout) => layout[pane].tab);
  const front = panels.find(({ id }) => id === chosen) ?? panels[0];
  const [tools, setTools] = useState<HTMLElement | null>(null);
  return (
    <Tabs.Root asChild value={front?.id} onValueChange={(tab) => updatePane(pane, { tab })}>
      <section className="panel-tabs" data-pane={pane} aria-label={label}>
        <div className="tab-bar">
          <Tabs.List className="tab-list" aria-label={label}>
            {panels.map(({ id, label, icon: Icon, Mark }) => (
              <Tabs.Trigger key={id} className="tab" value={id}>
                <Icon />
                <span className="tab-label">{label}</span>
                {Mark && source && <Mark source={source} />}
              </Tabs.Trigger>
            ))}
          </Tabs.List>
          {pane === "dock" && <div ref={setTools} className="panel-tools" />}
        </div>
        {panels.map(({ id, icon, Content }) => (
          <Tabs.Content key={id} className="panel" value={id}>
            <FaultBoundary key={source}>
              <PanelToolsContext value={tools}>
                {source ? <Content source={source} /> : <Empty icon={icon} title="Open a camera or a file first" />}
              </PanelToolsContext>
            </FaultBoundary>
          </Tabs.Content>
        ))}
      </section>
    </Tabs.Root>
  );
}
