import { Tabs } from "radix-ui";
import type { ReactElement } from "react";
import { useActiveId } from "../sources/store";
import { FaultBoundary } from "../ui/fault-boundary";
import { Empty } from "../ui/messages";
import { updatePane, useLayout } from "./layout-store";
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
  return (
    <Tabs.Root asChild value={front?.id} onValueChange={(tab) => updatePane(pane, { tab })}>
      <section className="panel-tabs" data-pane={pane} aria-label={label}>
        <Tabs.List className="tab-list" aria-label={label}>
          {panels.map(({ id, label, icon: Icon, Mark }) => (
            <Tabs.Trigger key={id} className="tab" value={id}>
              <Icon />
              {label}
              {Mark && source && <Mark source={source} />}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {panels.map(({ id, icon, Content }) => (
          <Tabs.Content key={id} className="panel" value={id}>
            <FaultBoundary key={source}>
              {source ? <Content source={source} /> : <Empty icon={icon} title="Open a camera or a file first" />}
            </FaultBoundary>
          </Tabs.Content>
        ))}
      </section>
    </Tabs.Root>
  );
}
