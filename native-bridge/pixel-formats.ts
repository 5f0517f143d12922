const BIG_ENDIAN_BIT = 2 ** 31;
const BIG_ENDIAN_SUFFIX = "-BE";

/** As v4l2-ctl prints it: "Y16 ", or "Y16 -BE" for the big-endian form. */
export function fourccName(code: number): string {
  const letters = String.fromCharCode(code & 0xff, (code >> 8) & 0xff, (code >> 16) & 0xff, (code >> 24) & 0x7f);
  return code >= BIG_ENDIAN_BIT ? letters + BIG_ENDIAN_SUFFIX : letters;
}

export function fourccCode(name: string): number {
  const code = Buffer.from(name.padEnd(4), "latin1").readUInt32LE();
  return name.endsWith(BIG_ENDIAN_SUFFIX) ? code + BIG_ENDIAN_BIT : code;
}

/** A run of rows: its bytes for each pixel of the image's width, and its rows for each row of the image. */
type Component = readonly [bytesPerColumn: number, rowsPerRow: number];

const FAMILIES: [names: string[], components: Component[]][] = [
  [["GREY"], [[1, 1]]],
  [["Y10 ", "Y12 ", "Y14 ", "Y16 ", "Y16 -BE", "YUYV", "YVYU", "UYVY", "VYUY", "RGBP"], [[2, 1]]],
  [["RGB3", "BGR3"], [[3, 1]]],
  [
    ["NV12", "NV21", "NM12", "NM21"],
    [
      [1, 1],
      [1, 0.5],
    ],
  ],
  [
    ["YU12", "YV12", "YM12", "YM21"],
    [
      [1, 1],
      [0.5, 0.5],
      [0.5, 0.5],
    ],
  ],
];

export interface GrantedFormat {
  fourcc: string;
  width: number;
  height: number;
  /** The distance between rows, for each plane in memory. */
  strides: number[];
}

/** Joins the planes and drops what pads their rows. A format that we do not know is joined as it is. */
export function packRows(format: GrantedFormat, planes: Uint8Array[]): { bytes: Uint8Array; short: boolean } {
  const components = FAMILIES.find(([names]) => names.includes(format.fourcc))?.[1];
  if (!components) return { bytes: join(planes), short: planes.some((plane) => plane.length === 0) };
  const pieces: Uint8Array[] = [];
  let wantedBytes = 0;
  let start = 0;
  components.forEach(([bytesPerColumn, rowsPerRow], index) => {
    const plane = planes.length > 1 ? index : 0;
    const rowBytes = Math.ceil(format.width * bytesPerColumn);
    const rows = Math.ceil(format.height * rowsPerRow);
    // Components that share a plane have only the first one's stride on record. The others' is in proportion.
    const share = planes.length > 1 || index === 0 ? 1 : bytesPerColumn;
    const stride = Math.max(Math.floor((format.strides[plane] ?? 0) * share), rowBytes);
    const source = planes[plane]?.subarray(planes.length > 1 ? 0 : start) ?? new Uint8Array();
    if (stride === rowBytes) pieces.push(source.subarray(0, rows * rowBytes));
    else for (let row = 0; row < rows; row++) pieces.push(source.subarray(row * stride, row * stride + rowBytes));
    start += rows * stride;
    wantedBytes += rows * rowBytes;
  });
  const bytes = join(pieces);
  return { bytes, short: bytes.length < wantedBytes };
}

function join(pieces: Uint8Array[]): Uint8Array {
  if (pieces.length === 1) return pieces[0]!;
  const joined = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    joined.set(piece, at);
    at += piece.length;
  }
  return joined;
}
