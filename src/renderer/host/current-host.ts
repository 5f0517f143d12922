import { browserHost } from "./browser-host";
import type { Host } from "./host";

export const host: Host = browserHost;
