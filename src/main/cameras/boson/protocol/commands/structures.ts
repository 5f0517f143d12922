/** The fields once for each name, as "name.field:type". */
function each(names: string, fields: string): string {
  return names
    .split(" ")
    .flatMap((name) => fields.split(" ").map((field) => `${name}.${field}`))
    .join(" ");
}

/** Counted from zero, and inclusive. */
export const REGION = "rowStart:u16 rowStop:u16 colStart:u16 colStop:u16";

const BANDS = "region0 region1 region2 region3 region4 region5";
export const ISOTHERM_COLOURS = each(BANDS, `${each("colour1 colour2 colour3", "r:u16 g:u16 b:u16")} count:u16`);
export const ISOTHERM_SETTINGS = `${each("t1 t2 t3 t4 t5", "boundary:i32")} ${ISOTHERM_COLOURS} ${each(BANDS, "mode:i32")}`;

const OVERLAY_PART = "id:u8 x:i16 y:i16 width:i16 height:i16 color:u32 size:i16";
export const SPOT_OVERLAY = each(
  "symbol area min max mean meanBar bar barFilling barText1 barText2 barText3 barText4 barText5",
  OVERLAY_PART,
);
export const ISOTHERM_OVERLAY = each("colorBar1 colorBar2 colorBarOutline", OVERLAY_PART);
export const BAR_MARKERS = `${each("lowGain highGain", "val0:i16 val1:i16 val2:i16 val3:i16 val4:i16")} unit:i32`;
