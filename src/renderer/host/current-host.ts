import { DESKTOP_BRIDGE_NAME, type DesktopBridge } from "../../api/desktop-bridge";
import { browserHost } from "./browser-host";
import { desktopHost } from "./desktop-host";
import type { Host } from "./host";

const bridge = (window as { [DESKTOP_BRIDGE_NAME]?: DesktopBridge })[DESKTOP_BRIDGE_NAME];

export const host: Host = bridge ? desktopHost(bridge) : browserHost;
