import { type ReactElement, type ReactNode, useEffect, useState } from "react";
import { Group, Panel, type PanelImperativeHandle, Separator } from "react-resizable-panels";
import type { PaneName } from "../../core/window-layout";
import { updatePane, useLayout } from "./layout-store";

const bounds: Record<PaneName, { min: number; max: number; label: string }> = {
  sources: { min: 170, max: 420, label: "Width of the source list" },
  side: { min: 330, max: 640, label: "Width of the side panel" },
  dock: { min: 130, max: 700, label: "Height of the plots and logs" },
};

const handles = new Map<PaneName, PanelImperativeHandle>();

/** Only after the user's own drag or key: a small window squeezes panes too, and that is not to be remembered. */
function rememberSizes(_layout: unknown, { isUserInteraction }: { isUserInteraction: boolean }): void {
  if (!isUserInteraction) return;
  // The panes have their new sizes once the browser has laid them out.
  requestAnimationFrame(() => {
    for (const [pane, handle] of handles) {
      const pixels = Math.round(handle.getSize().inPixels);
      updatePane(pane, handle.isCollapsed() ? { open: false } : { open: true, pixels });
    }
  });
}

function Pane({ name, children }: { name: PaneName; children: ReactNode }): ReactElement {
  const { open, pixels } = useLayout((layout) => layout[name]);
  const [defaultSize] = useState(open ? pixels : 0);
  const [handle, setHandle] = useState<PanelImperativeHandle | null>(null);
  useEffect(() => {
    if (!handle) return;
    handles.set(name, handle);
    handle.resize(open ? pixels : 0);
  }, [handle, name, open, pixels]);
  const { min, max } = bounds[name];
  return (
    <Panel
      id={name}
      className="pane"
      panelRef={setHandle}
      collapsible
      defaultSize={defaultSize}
      minSize={min}
      maxSize={max}
      groupResizeBehavior="preserve-pixel-size"
    >
      {open && children}
    </Panel>
  );
}

function Edge({ of }: { of: PaneName }): ReactElement {
  return <Separator className="pane-edge" aria-label={bounds[of].label} />;
}

/** The parts of the window, which resize and collapse. */
export function Panes({ sources, side, dock, children }: Record<PaneName | "children", ReactNode>): ReactElement {
  return (
    <Group className="panes" onLayoutChanged={rememberSizes}>
      <Pane name="sources">{sources}</Pane>
      <Edge of="sources" />
      <Panel id="middle" minSize={320}>
        <Group orientation="vertical" onLayoutChanged={rememberSizes}>
          <Panel id="images" className="pane" minSize={160}>
            {children}
          </Panel>
          <Edge of="dock" />
          <Pane name="dock">{dock}</Pane>
        </Group>
      </Panel>
      <Edge of="side" />
      <Pane name="side">{side}</Pane>
    </Group>
  );
}
