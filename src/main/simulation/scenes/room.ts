import { ZERO_CELSIUS_K } from "../../../core/units";

/** The surroundings of every scene. */
export const ROOM_K = 22 + ZERO_CELSIUS_K;
