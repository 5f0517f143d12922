import { type CommandName, commands, setterOf } from "../protocol/commands";
import { FfcMode } from "../protocol/constants";
import { unlessRefused } from "../protocol/refusal";
import type { Core } from "./core";

const BUFFER = 0;

/** What a pattern needs to come through unaltered, by getter. They are put back in the reverse order. */
const FOR_PATTERNS: [CommandName, number][] = [
  ["bosonGetFFCMode", FfcMode.external],
  ["gaoGetFfcState", 0],
  ["gaoGetGainState", 0],
  ["gaoGetTempCorrectionState", 0],
  ["gaoGetSffcState", 0],
  ["bprGetState", 0],
  ["srnrGetEnableState", 0],
  ["scnrGetEnableState", 0],
  ["spnrGetEnableState", 0],
  ["lfsrGetApplyOffsetEnableState", 0],
  ["tfGetEnableState", 0],
  ["TLinearGetControl", 0],
  ["radiometryGetTempStableEnable", 0],
  ["agcGetUseEntropy", 0],
  ["agcGetPercentPerBin", 100],
  // FLIR's documents disagree on which of these two is the tail rejection.
  ["agcGetOutlierCut", 0],
  ["agcGetDetailHeadroom", 0],
  ["agcGetMaxGain", 8],
  ["agcGetLinearPercent", 100],
  ["agcGetGamma", 1],
  ["agcGetd2br", 1],
  ["agcGetdf", 0],
];

export async function showTestPattern(core: Core, type: number): Promise<void> {
  const { client } = core;
  // With a pattern already on, the present values are not the ones to come back to.
  if (!core.beforePattern && !(await client.number("gaoGetTestRampState"))) {
    const before = new Map<CommandName, number>();
    for (const [getter] of FOR_PATTERNS) {
      const value = await unlessRefused(client.number(getter));
      if (value !== undefined) before.set(getter, value);
    }
    core.beforePattern = before;
  }
  await writeAll(core, FOR_PATTERNS);
  await client.call("testRampSetType", BUFFER, type);
  await client.call("testRampSetIndex", BUFFER);
  await client.call("gaoSetTestRampState", 1);
}

export async function stopTestPattern(core: Core): Promise<void> {
  const { client, beforePattern } = core;
  const displacedEarlier =
    !beforePattern && (await client.number("gaoGetTestRampState")) && !(await client.number("gaoGetGainState"));
  if (displacedEarlier) await client.call("bosonReadDynamicHeaderFromFlash");
  await client.call("gaoSetTestRampState", 0);
  await client.call("roicSetFPARampState", 0);
  await writeAll(core, [...(beforePattern ?? [])].reverse());
  core.beforePattern = undefined;
}

async function writeAll(core: Core, values: [CommandName, number][]): Promise<void> {
  const { outputChosen } = core;
  for (const [getter, value] of values) await unlessRefused(core.client.call(setterOf(commands[getter])!.name, value));
  core.outputChosen = outputChosen;
}
