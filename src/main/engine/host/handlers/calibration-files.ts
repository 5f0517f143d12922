import { basename } from "node:path";
import type { calibrationFileCommands } from "../../../../api/commands/calibration";
import { printable } from "../../../files/file-faults";
import { decodeText } from "../../../files/text/text-encoding";
import { writeAtomically } from "../../../files/write-atomically";
import { calibrationText, parseCalibration } from "../../storage/calibration-format";
import { readSmallFile } from "../../storage/read-small-file";
import type { Handlers } from "./handler";

export const calibrationFileHandlers: Handlers<keyof typeof calibrationFileCommands> = {
  "calibration.load": async ({ source, path: named, confirmed }, { engine, access }) => {
    const path = await access.forReading(named);
    const calibration = parseCalibration(decodeText(await readSmallFile(path)), printable(basename(path)));
    await engine.sources.get(source).call("replaceCalibration", { calibration, confirmed });
  },
  "calibration.save": async ({ source, path: named, confirmed }, { engine, access }) => {
    const calibration = await engine.sources.get(source).call("currentCalibration", undefined);
    const path = await access.forWriting(named);
    await writeAtomically(path, { overwrite: confirmed === true }, calibrationText(calibration));
    return { path };
  },
};
