import { FfcMode, FlashArea, TableType } from "../protocol/constants";
import { Refusal, Status } from "../protocol/refusal";
import type { Handlers, Machine } from "./machine";

const REBOOT_MS = 3000;
const COLOUR_TAP = 2;
const YCBCR = 1;

/** The commands that act, and the setters that do more than store. */
export function operationHandlers(machine: Machine): Handlers {
  const { build, store, imager, flash } = machine;
  const { width, height } = build.size;
  const refreshTables = (): void => [false, true].forEach((lowGain) => void imager.refreshTable(lowGain));
  return {
    bosonRunFFC: () => machine.logic.runFfc(),
    bosonCheckForTableSwitch: () => machine.logic.switchTable(),
    TLinearRefreshLUT: (table: number) => imager.refreshTable(table === TableType.lowGain),
    bosonWriteDynamicHeaderToFlash: () => store.save(),
    bosonReadDynamicHeaderFromFlash(): void {
      store.loadSaved();
      refreshTables();
    },
    bosonRestoreFactoryDefaultsFromFlash(): void {
      store.loadFactory();
      refreshTables();
    },
    bosonReboot: () => machine.boot(Math.max(build.bootMs, REBOOT_MS)),
    bosonSetFFCMode(mode: number): void {
      if (!build.shutter && mode !== FfcMode.external) throw new Refusal(Status.notEnabled);
      store.set("bosonGetFFCMode", [mode]);
    },
    bosonWriteLensNvFfcToFlash(): void {
      const { lastFfc, table } = machine.logic;
      if (!lastFfc) throw new Refusal(Status.notReady);
      flash.nvffc.set(store.get("bosonGetLensNumber"), { ...lastFfc, table });
    },
    memEraseFlash(area: number, lens: number): void {
      if (area !== FlashArea.nvffc) throw new Refusal(Status.notEnabled);
      flash.nvffc.delete(lens);
    },
    bosonUnloadCurrentLensCorrections: () => imager.blemishes.loadLens(false),
    bosonReloadCurrentLensCorrections: () => imager.blemishes.loadLens(true),
    bosonSetBadPixelLocation(row: number, column: number): void {
      if (row >= height || column >= width) throw new Refusal(Status.outOfRange);
      imager.blemishes.marked.add(row * width + column);
    },
    bosonWriteBadPixelsToFlash(): void {
      flash.badPixels = new Set(imager.blemishes.marked);
    },
    bosonRestoreFactoryBadPixelsFromFlash: () => imager.blemishes.marked.clear(),
    scalerSetZoom(level: number, column: number, row: number): void {
      const inside = (centre: number, extent: number): number => {
        const half = Math.round(extent / 2 / 2 ** (level / 16));
        return Math.min(Math.max(centre, half), extent - half);
      };
      store.set("scalerGetZoom", [level, inside(column, width), inside(row, height)]);
    },
    dvoSetAnalogVideoState(on: number): void {
      // No encoder accessory is fitted.
      if (on && store.isOn("dvoGetCheckVideoDacPresent")) throw new Refusal(Status.failed);
      store.set("dvoGetAnalogVideoState", [on]);
      if (!on) return;
      store.set("dvoGetType", [COLOUR_TAP]);
      store.set("dvoGetOutputFormat", [YCBCR]);
      store.set("dvoGetDisplayMode", [0]);
    },
  };
}
