import { timelineSource } from "../../core/timeline-source";
import type { OpenFile } from "./format";
import { readContents } from "./read-contents";

/** Opens a file by its content, whatever it is called. Throws UnknownFormat where no reader knows it. */
export const openFile: OpenFile = async (path, options) => timelineSource(await readContents(path, options));
