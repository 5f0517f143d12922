import { startDesktop } from "./electron/start-desktop";

startDesktop();
