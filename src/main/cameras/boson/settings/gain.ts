import type { Condition } from "../../../../core/settings/descriptors";
import type { Identity } from "../driver/identity";
import { celsius, choices, flag, real, U16_MAX, whole } from "./codecs";
import {
  action,
  group,
  needsFirmware3,
  needsRadiometry,
  reported,
  type Section,
  sends,
  setting,
  stored,
} from "./declare";

const appliesWhen: Condition[] = [
  { setting: "gain.mode", oneOf: ["automatic"], reason: "Applies only in automatic gain mode." },
];
const STATUS = ["gain.state", "gain.table", "gain.desiredTable", "gain.tableSwitchDesired", "gain.switchDesired"];
const percent = whole(0, 100, "%");

export function gainSection(identity: Identity): Section {
  const byFlux = "bosonGetGainSwitchParams";
  const byTemperature = "bosonGetGainSwitchRadiometricParams";
  const radiometric = { appliesWhen, unavailable: needsRadiometry(identity) };
  const recent = { appliesWhen, unavailable: needsFirmware3(identity) };
  const derived = { appliesWhen, invalidates: ["gain.flux.toHighIntensity"] };
  return group("Gain", [
    setting(
      "gain.mode",
      "Gain mode",
      "High gain has the least noise. Low gain reaches about 500 °C. Automatic follows the scene.",
      stored("bosonGetGainMode", choices({ high: "High", low: "Low", automatic: "Automatic" })),
      { default: "high", everyday: true, invalidates: STATUS },
    ),
    setting(
      "gain.state",
      "Gain state",
      "The gain in force now.",
      reported("bosonGetCurrentTableType", choices({ low: "Low", high: "High" })),
    ),
    setting(
      "gain.toLowTemperature",
      "To low gain above",
      "With T-linear on, pixels hotter than this vote for low gain.",
      stored(byTemperature, celsius(-40, 500), { at: 1 }),
      { ...radiometric, default: 120 },
    ),
    setting(
      "gain.toLowPopulation",
      "Share for low gain",
      "With T-linear on, the share of pixels that must vote for low gain.",
      stored(byTemperature, percent),
      { ...radiometric, default: 5 },
    ),
    setting(
      "gain.toHighTemperature",
      "To high gain below",
      "With T-linear on, pixels cooler than this vote for high gain.",
      stored(byTemperature, celsius(-40, 500), { at: 3 }),
      { ...radiometric, default: 100 },
    ),
    setting(
      "gain.toHighPopulation",
      "Share for high gain",
      "With T-linear on, the share that must vote for high gain. The two shares must add up to 100 % or more.",
      stored(byTemperature, percent, { at: 2 }),
      { ...radiometric, default: 98, after: ["gain.toLowPopulation"] },
    ),
    setting(
      "gain.flux.toLowIntensity",
      "To low gain above (counts)",
      "Without T-linear, pixels above this share of full scale vote for low gain.",
      stored(byFlux, percent, { at: 1 }),
      { ...derived, default: 90 },
    ),
    setting(
      "gain.flux.toLowPopulation",
      "Share for low gain (counts)",
      "Without T-linear, the share of pixels that must vote for low gain.",
      stored(byFlux, percent),
      { appliesWhen, default: 5 },
    ),
    setting(
      "gain.flux.hysteresis",
      "Hysteresis (counts)",
      "Without T-linear, pixels under this share of the upper threshold vote for high gain.",
      stored(byFlux, percent, { at: 3 }),
      { ...derived, default: 95 },
    ),
    setting(
      "gain.flux.toHighPopulation",
      "Share for high gain (counts)",
      "Without T-linear, the share that must vote for high gain. The two shares must add up to 100 % or more.",
      stored(byFlux, percent, { at: 2 }),
      { appliesWhen, default: 98, after: ["gain.flux.toLowPopulation"] },
    ),
    setting(
      "gain.flux.toHighIntensity",
      "To high gain below (counts)",
      "The lower threshold that follows from the hysteresis.",
      reported("bosonGetCLowToHighPercent", percent),
    ),
    setting(
      "gain.delayFrames",
      "Delay in frames",
      "For how many frames in a row the scene must call for a switch.",
      stored("bosonGetGainSwitchFrameThreshold", whole(0, U16_MAX)),
      recent,
    ),
    setting(
      "gain.delayTime",
      "Delay in time",
      "How long the core waits before it switches.",
      stored("bosonGetGainSwitchHysteresisTime", real(0, 3600, "s")),
      recent,
    ),
    setting(
      "gain.switchDesired",
      "Gain switch desired",
      "The scene calls for the other gain.",
      reported("bosonGetGainSwitchDesired", flag),
    ),
    setting(
      "gain.table",
      "NUC table",
      "0 is low gain. 1, 2 and 3 are high gain for a cold, temperate and hot core.",
      reported("bosonGetTableNumber", whole(0, 3)),
    ),
    setting(
      "gain.desiredTable",
      "Desired NUC table",
      "The table that suits the scene and the core's temperature.",
      reported("bosonGetDesiredTableNumber", whole(0, 3)),
    ),
    setting(
      "gain.tableSwitchDesired",
      "Table switch desired",
      "The core is waiting to be told to change table.",
      reported("bosonGetTableSwitchDesired", flag),
    ),
    action(
      "gain.switchTable",
      "Switch table",
      "Changes to the desired NUC table, which the manual and external FFC modes leave to you.",
      sends("bosonCheckForTableSwitch"),
      { invalidates: STATUS },
    ),
  ]);
}
