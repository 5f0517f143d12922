import type { cameraCommands } from "../../../../api/commands/camera";
import { InputError } from "../../../../core/errors";
import { fromHex, toHex } from "../../../../core/hex";
import { type Exchange, MAX_EXCHANGES } from "../../../../core/settings/controls";
import { FFC_ACTION } from "../../../../core/settings/descriptors";
import { formatValue } from "../../../../core/settings/format-value";
import { optionsOfScene, type SceneChoice, simulatedScenes, specWithScene } from "../../../../core/simulated-scenes";
import type { Session, SessionHandlers, SourceFeature } from "../../session/feature";
import type { GuardedControls } from "../../sources/guarded-controls";
import { settingsOf } from "../../sources/opened-source";

interface CameraHandlers extends SessionHandlers<keyof typeof cameraCommands> {
  showScene(choice: SceneChoice): void;
}

const TRAFFIC_BATCH_MS = 200;

/** A camera's settings and the traffic that they cause. */
export function cameraFeature(session: Session): SourceFeature<CameraHandlers> {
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
      "camera.write": ({ setting, value, confirmed }) => {
        const { id, label, value: spec } = settings().setting(setting);
        const { recording, calibration } = session.state;
        // A recording carries one calibration and one set of settings for all its frames.
        if (recording && recording.phase !== "armed" && calibration?.settings?.some((each) => each.id === id)) {
          throw new InputError(
            `The host calibration depends on ${label}, so it cannot change during a recording. Stop that first.`,
          );
        }
        return changing(settings().set(id, value, { confirmed }), (set) => `${label} set to ${formatValue(spec, set)}`);
      },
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
      showScene: ({ scene, values }) => {
        const { source, state } = session;
        if (!source.showScene) throw new InputError("Only a simulated camera has a choice of scenes.");
        const options = optionsOfScene(scene);
        const stray = Object.keys(values).find((name) => !options.some(([key]) => key === name));
        if (stray !== undefined) throw new InputError(`The scene "${scene}" has no ${stray}. Leave it out.`);
        const spec = specWithScene(state.address.spec, { scene, values });
        source.showScene(spec.split(",").slice(1).join(","));
        session.update({ address: { ...state.address, spec } });
        const figures = options.map(([key, { label, unit, default: usual }]) =>
          `${label.toLowerCase()} ${values[key] ?? usual} ${unit}`.trim(),
        );
        const message = `Scene changed to ${[simulatedScenes[scene].label, ...figures].join(", ")}`;
        session.each((feature) => feature.onCameraChange?.(message));
      },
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
