import type { cameraCommands } from "../../../../api/commands/camera";
import { InputError } from "../../../../core/errors";
import { fromHex, toHex } from "../../../../core/hex";
import { type Exchange, MAX_EXCHANGES } from "../../../../core/settings/controls";
import { FFC_ACTION } from "../../../../core/settings/descriptors";
import type { SourceFeature, WorkerHandlers } from "../../session/feature";
import type { SourceRuntime } from "../../session/source-session";
import type { GuardedControls } from "../../sources/guarded-controls";
import { settingsOf } from "../../sources/opened-source";

const TRAFFIC_BATCH_MS = 200;

/** A camera's settings and the traffic that they cause. */
export function cameraFeature(runtime: SourceRuntime): SourceFeature<WorkerHandlers<keyof typeof cameraCommands>> {
  const sent: Exchange[] = [];
  let unsent: Exchange[] = [];
  let batchTimer: NodeJS.Timeout | undefined;
  let announced: GuardedControls | undefined;

  const settings = (): GuardedControls => settingsOf(runtime.source);

  /** Also after a refusal, which may have come half way. */
  const changing = <Result>(change: Promise<Result>): Promise<Result> =>
    change.finally(() => announceSettings(runtime));

  const announceConnection = (): void => {
    if (runtime.source.settings === announced) return;
    announced = runtime.source.settings;
    announceSettings(runtime);
  };

  const sendTraffic = (): void => {
    batchTimer = undefined;
    runtime.emit("traffic", { exchanges: unsent });
    sent.splice(0, sent.push(...unsent) - MAX_EXCHANGES);
    unsent = [];
  };

  return {
    onStart: announceConnection,
    onStatus: announceConnection,
    onExchange: (exchange) => {
      if (unsent.push(exchange) > MAX_EXCHANGES) unsent.shift();
      batchTimer ??= setTimeout(sendTraffic, TRAFFIC_BATCH_MS);
    },
    onClose: () => clearTimeout(batchTimer),
    handlers: {
      "camera.describe": () => settings().description,
      "camera.read": (input, context) => settings().read(input.settings, context),
      "camera.write": ({ setting, value, confirmed }) => changing(settings().set(setting, value, { confirmed })),
      "camera.run": ({ action, parameters, confirmed }, { progress }) =>
        changing(settings().run(action, parameters, { confirmed, progress })),
      "camera.readRegister": async ({ register }) => ({ hex: toHex(await settings().readRegister(register)) }),
      "camera.writeRegister": async ({ register, hex, confirmed }) => ({
        reply: await changing(settings().writeRegister(register, fromHex(hex), { confirmed })),
      }),
      "camera.console": async ({ line, confirmed }) => ({
        reply: await changing(settings().sendConsoleLine(line, { confirmed })),
      }),
      "camera.traffic": () => sent,
      "simulator.inject": ({ fault }) => {
        if (!runtime.source.inject) throw new InputError("Faults can be given only to a simulated camera.");
        runtime.source.inject(fault);
      },
    },
  };
}

/** Tells clients that what they have read of the settings may be out of date. */
export function announceSettings(runtime: SourceRuntime): void {
  const actions = runtime.source.settings?.description.actions;
  if (!actions) return;
  const revision = ((runtime.state.settings ?? runtime.start.previous?.settings)?.revision ?? 0) + 1;
  const hasFfc = actions.some(({ id, unavailable }) => id === FFC_ACTION && !unavailable);
  runtime.update({ settings: { revision, hasFfc } });
}
