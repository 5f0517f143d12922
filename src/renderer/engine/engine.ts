import { EngineClient } from "../../api/engine-client";

/** The window's one client. Stores subscribe to it when they load, before main.tsx connects it. */
export const engine = new EngineClient();
