import { fromHex } from "../../../../core/hex";
import type { ActionParameter } from "../../../../core/settings/descriptors";
import { bytes, colour, integer, number, onOff, text, type Value } from "../../../../core/settings/value";
import { IMAGE_HEADER_BYTES, uploadBitmap } from "../driver/bitmap-upload";
import { storePath } from "../driver/scratchpad";
import type { CommandName } from "../protocol/commands";
import { CLEAR, PICTURE_SIZE } from "../protocol/constants";
import type { FieldValue } from "../protocol/fields";
import { choices, packedColour } from "./codecs";
import { type ActionBinding, action, group, parameter, type Section, sends } from "./declare";

type Given = Record<string, Value>;

const { width, height } = PICTURE_SIZE;
const id = parameter("id", "Symbol number (10 to 14 are the automatic ones)", integer(0, 254));
const groupId = parameter("group", "Group", integer(1, 19));
const corner = [
  id,
  parameter("x", "Left", integer(0, width - 1, "px")),
  parameter("y", "Top", integer(0, height - 1, "px")),
];
const box = [
  ...corner,
  parameter("width", "Width", integer(1, width, "px")),
  parameter("height", "Height", integer(1, height, "px")),
];
const paint = [
  parameter("colour", "Colour", colour, "#ffffff"),
  parameter("transparency", "Transparency (0 is opaque)", integer(0, CLEAR), 0),
];
const visible = parameter("visible", "Visible", onOff, true);
const offset = [
  parameter("dx", "To the right", integer(-width, width, "px"), 0),
  parameter("dy", "Down", integer(-height, height, "px"), 0),
];
const angle = number({ min: 0, max: 360, unit: "°" });
const font = choices({ "built-in": "Built in", user: "The user's" }, [1, 2]);
/** The high nibble is the row and the low one the column, each from 1. */
const alignment = choices(
  {
    "left-top": "Top left",
    "centre-top": "Top centre",
    "right-top": "Top right",
    "left-middle": "Left",
    "centre-middle": "Centre",
    "right-middle": "Right",
    "left-bottom": "Bottom left",
    "centre-bottom": "Bottom centre",
    "right-bottom": "Bottom right",
  },
  [0x11, 0x12, 0x13, 0x21, 0x22, 0x23, 0x31, 0x32, 0x33],
);

const numbersOf = (parameters: ActionParameter[], given: Given): number[] =>
  parameters.map((each) => Number(given[each.id]));
const argbOf = (given: Given): number => (Number(given.transparency) << 24) | packedColour.encode(given.colour!)[0]!;

/** Creates a symbol and shows it. */
function draws(
  name: CommandName,
  parameters: ActionParameter[],
  requestOf: (given: Given) => FieldValue[],
): ActionBinding {
  return {
    parameters,
    wire: {
      run: async ({ client }, given) => {
        await client.call(name, ...requestOf(given));
        await client.call("symbologyUpdateAndShow", Number(given.id), 1);
        return undefined;
      },
    },
  };
}

function shape(name: CommandName, geometry: ActionParameter[]): ActionBinding {
  return draws(name, [...geometry, ...paint], (given) => [...numbersOf(geometry, given), argbOf(given)]);
}

const caption = draws(
  "symbologyCreateText",
  [
    ...box,
    parameter("text", "Text", text(127)),
    parameter("size", "Letter height", integer(1, height, "px"), 24),
    parameter("font", "Font", font.spec, "built-in"),
    parameter("alignment", "Alignment", alignment.spec, "left-top"),
    ...paint,
  ],
  (given) => [
    ...numbersOf(box, given),
    ...font.encode(given.font!),
    Number(given.size),
    ...alignment.encode(given.alignment!),
    argbOf(given),
    String(given.text),
  ],
);

const bitmap: ActionBinding = {
  parameters: [
    ...corner,
    parameter("image", "Image", bytes(IMAGE_HEADER_BYTES + 4, IMAGE_HEADER_BYTES + width * height * 4, "image")),
  ],
  wire: {
    run: async ({ client }, given, progress) => {
      await uploadBitmap(
        client,
        { id: Number(given.id), x: Number(given.x), y: Number(given.y) },
        fromHex(String(given.image)),
        progress,
      );
      return undefined;
    },
  },
};

export function symbolsSection(): Section {
  return group("Custom symbols (8-bit picture)", [
    action(
      "symbols.drawRectangle",
      "Draw a filled rectangle",
      "Places count in the 640x512 picture, on both sensors.",
      shape("symbologyCreateFilledRectangle", box),
    ),
    action(
      "symbols.drawOutline",
      "Draw an outlined rectangle",
      "Only the rectangle's border is drawn.",
      shape("symbologyCreateOutlinedRectangle", box),
    ),
    action(
      "symbols.drawEllipse",
      "Draw a filled ellipse",
      "The ellipse fills the given box.",
      shape("symbologyCreateFilledEllipse", box),
    ),
    action(
      "symbols.drawArc",
      "Draw an arc",
      "It runs clockwise, with 0° to the right. Equal angles close it.",
      shape("symbologyCreateArc", [...box, parameter("start", "Start", angle, 0), parameter("end", "End", angle, 0)]),
    ),
    action(
      "symbols.drawLine",
      "Draw a line",
      "Joins two points.",
      shape("symbologyCreateLine", [
        ...corner,
        parameter("x2", "Other end, x", integer(0, width - 1, "px")),
        parameter("y2", "Other end, y", integer(0, height - 1, "px")),
      ]),
    ),
    action("symbols.drawText", "Draw text", "The text wraps within its box.", caption),
    action("symbols.uploadBitmap", "Upload a bitmap", "Shows an image, with its transparency.", bitmap),
    action(
      "symbols.drawFile",
      "Draw a PNG from the scratchpad",
      "Shows an image that is already on the core. Early firmware cannot.",
      draws("symbologyCreateBitmapFromPngFile", [...corner, parameter("name", "File name", text(120))], (given) => [
        ...numbersOf(corner, given),
        storePath(String(given.name)),
      ]),
    ),
    action(
      "symbols.show",
      "Show or hide a symbol",
      "A hidden symbol is kept.",
      sends("symbologyUpdateAndShow", [id, visible]),
    ),
    action(
      "symbols.move",
      "Move a symbol",
      "Puts its top left corner at a new place.",
      sends("symbologyMoveSprite", corner),
    ),
    action(
      "symbols.shift",
      "Shift a symbol",
      "Moves it by so many pixels.",
      sends("symbologyMoveByOffset", [id, ...offset]),
    ),
    action(
      "symbols.setLayer",
      "Set a symbol's layer",
      "Higher layers cover lower ones.",
      sends("symbologySetZorder", [id, parameter("layer", "Layer", integer(0, 255))]),
    ),
    action("symbols.delete", "Delete a symbol", "Frees its number.", sends("symbologyDelete", [id])),
    action(
      "symbols.addToGroup",
      "Add a symbol to a group",
      "A group is shown, moved and deleted as one.",
      sends("symbologyAddToGroup", [id, groupId]),
    ),
    action(
      "symbols.removeFromGroup",
      "Take a symbol out of a group",
      "The symbol itself stays.",
      sends("symbologyRemoveFromGroup", [id, groupId]),
    ),
    action(
      "symbols.showGroup",
      "Show or hide a group",
      "Acts on all its symbols.",
      sends("symbologyUpdateAndShowGroup", [groupId, visible]),
    ),
    action(
      "symbols.shiftGroup",
      "Shift a group",
      "Moves all its symbols by so many pixels.",
      sends("symbologyMoveGroupByOffset", [groupId, ...offset]),
    ),
    action(
      "symbols.deleteGroup",
      "Delete a group",
      "Deletes all its symbols.",
      sends("symbologyDeleteGroup", [groupId]),
    ),
    action("symbols.save", "Save the symbols", "Keeps them over a power cycle.", sends("symbologySaveConfiguration")),
    action(
      "symbols.reload",
      "Load the saved symbols",
      "Drops the changes that have not been saved.",
      sends("symbologyReloadConfiguration"),
    ),
  ]);
}
