import type { Rectangle } from "../../../../core/measure/region";
import { region } from "../../../../core/settings/value";
import { gainModes } from "../protocol/codes";
import { sys } from "../protocol/commands";
import { MAX_14_BIT } from "../video/raw-frame";
import { named, whole } from "./codecs";
import { cornersOf, type LeptonSetting, rectangleOf, type SettingFactory, when } from "./setting-factory";

/** The camera holds each threshold twice, in whole degrees: in °C for use without TLinear, and in kelvin with it. */
const WHOLE_KELVIN_AT_ZERO_CELSIUS = 273;

const AUTOMATIC = when("gain.mode", "auto", "Applies only in automatic gain mode.");

const DIRECTIONS = [
  { wire: "HighToLow", id: "toLow", gain: "low", pixels: "hotter" },
  { wire: "LowToHigh", id: "toHigh", gain: "high", pixels: "cooler" },
] as const;

export function gainSettings(factory: SettingFactory): LeptonSetting[] {
  const make = factory.inGroup("Gain");
  return [
    make.value(sys.gainMode, named({ high: "High", low: "Low", auto: "Automatic" }, gainModes), {
      id: "gain.mode",
      label: "Gain mode",
      help: "High gain has less noise and reaches about 140 °C. Low gain reaches further. Automatic needs radiometry.",
      everyday: true,
      after: ["radiometry.enabled"],
    }),
    ...DIRECTIONS.flatMap(({ wire, id, gain, pixels }) => [
      make.field(
        sys.gainSwitch,
        `degC${wire}`,
        whole(0, 600, "°C"),
        {
          id: `gain.${id}Temperature`,
          label: `Temperature for ${gain} gain`,
          help: `The camera changes to ${gain} gain when enough pixels are ${pixels} than this.`,
          appliesWhen: AUTOMATIC,
          invalidates: [`gain.${id}Counts`],
        },
        (device, value) =>
          device.update(sys.gainSwitch, {
            [`degC${wire}`]: Number(value),
            [`kelvin${wire}`]: Number(value) + WHOLE_KELVIN_AT_ZERO_CELSIUS,
          }),
      ),
      make.field(sys.gainSwitch, `pct${wire}`, whole(0, 100, "%"), {
        id: `gain.${id}Percent`,
        label: `Share for ${gain} gain`,
        help: `How much of the region must be ${pixels} than the temperature for ${gain} gain.`,
        appliesWhen: AUTOMATIC,
      }),
      make.field(sys.gainSwitch, `flux${wire}`, whole(0, MAX_14_BIT, "counts"), {
        id: `gain.${id}Counts`,
        label: `Counts for ${gain} gain`,
        help: `The temperature for ${gain} gain, as this unit's sensor sees it.`,
        readOnly: true,
      }),
    ]),
    gainRegion(make),
  ];
}

function gainRegion(make: SettingFactory): LeptonSetting {
  const { size } = make.model;
  // Sources disagree on the order. A last row beyond the array, as the default would then have, shows column first.
  let columnFirst = false;
  const turned = (box: Rectangle): Rectangle =>
    columnFirst ? { x: box.y, y: box.x, width: box.height, height: box.width } : box;
  const read: NonNullable<LeptonSetting["wire"]["read"]> = async (device) => {
    const corners = await device.get(sys.gainSwitch);
    columnFirst ||= corners.endRow >= size.height;
    return turned(rectangleOf(corners));
  };
  return make.custom(
    sys.gainSwitch,
    region(size),
    {
      id: "gain.region",
      label: "Region",
      help: "The pixels that decide on a change of gain.",
      default: { x: 0, y: 0, ...size },
      appliesWhen: AUTOMATIC,
      unverified: "FLIR's documents disagree on the order of its corners, so it is inferred from the camera's default.",
    },
    {
      read,
      async write(device, value) {
        await read(device);
        await device.update(sys.gainSwitch, cornersOf(turned(value as Rectangle)));
      },
    },
  );
}
