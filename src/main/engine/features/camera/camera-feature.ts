import type { cameraCommands } from "../../../../api/commands/camera";
import { InputError } from "../../../../core/errors";
import { fromHex, toHex } from "../../../../core/hex";
import { type Exchange, MAX_EXCHANGES } from "../../../../core/settings/controls";
import { FFC_ACTION } from "../../../../core/settings/descriptors";
import { formatValue } from "../../../../core/settings/format-value";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import type { GuardedControls } from "../../sources/guarded-controls";
import { settingsOf } from "../../sources/opened-source";

const TRAFFIC_BATCH_MS = 200;

/** A camera's settings and the traffic that they cause. */
export function cameraFeature(session: Session): SourceFeature<SessionHandlers<keyof typeof cameraCommands>> {
  const sent: Exchange[] = [];
  let unsent: Exchange[] = [];
  let batchTimer: NodeJS.Timeout | undefined;
  let announced: GuardedControls | undefined;

  const settings = (): GuardedControls => settingsOf(session.source);

  /** Also after a refusal, which may have come half way. */
  const changing = async <Result>(
    change: Promise<Result>,
    said?: (result: Result) => string | false,
  ): Promise<Result> => {
    const result = await change.finally(() => announceSettings(session));
    const message = said?.(result);
    if (message) session.each((feature) => feature.onCameraChange?.(message));
    return result;
  };

  const announceConnection = (): void => {
    if (session.source.settings === announced) return;
    announced = session.source.settings;
    announceSettings(session);
  };

  const sendTraffic = (): void => {
    batchTimer = undefined;
    session.emit("traffic", { exchanges: unsent });
    sent.splice(0, sent.push(...unsent) - MAX_EXCHANGES);
    unsent = [];
  };

  return {
    name: "Camera settings",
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
      "camera.write": ({ setting, value, confirmed }) =>
        changing(settings().set(setting, value, { confirmed }), (set) => {
          const { label, value: spec } = settings().setting(setting);
          return `${label} set to ${formatValue(spec, set)}`;
        }),
      "camera.run": ({ action, parameters, confirmed }, { progress }) =>
        changing(settings().run(action, parameters, { confirmed, progress }), () => {
          const { id, label } = settings().action(action);
          // The frames themselves tell of a flat-field correction.
          return id !== FFC_ACTION && `Camera action: ${label}`;
        }),
      "camera.readRegister": async ({ register }) => ({ hex: toHex(await settings().readRegister(register)) }),
      "camera.writeRegister": async ({ register, hex, confirmed }) => ({
        reply: await changing(
          settings().writeRegister(register, fromHex(hex), { confirmed }),
          () => `Register ${register} written`,
        ),
      }),
      "camera.console": async ({ line, confirmed }) => ({
        reply: await changing(settings().sendConsoleLine(line, { confirmed })),
      }),
      "camera.traffic": () => sent,
      "simulator.inject": ({ fault }) => {
        if (!session.source.inject) throw new InputError("Faults can be given only to a simulated camera.");
        session.source.inject(fault);
      },
    },
  };
}

/** Tells clients that what they have read of the settings may be out of date. */
export function announceSettings(session: Session): void {
  const actions = session.source.settings?.description.actions;
  if (!actions) return;
  const revision = ((session.state.settings ?? session.settings.previous?.settings)?.revision ?? 0) + 1;
  const hasFfc = actions.some(({ id, unavailable }) => id === FFC_ACTION && !unavailable);
  session.update({ settings: { revision, hasFfc } });
}
