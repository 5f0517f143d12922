import type { Rectangle } from "../../../../../core/measure/region";
import { viewOf } from "../../../../../core/words";
import { PICTURE_SIZE } from "../../protocol/constants";
import { Refusal, Status } from "../../protocol/refusal";
import type { Handlers } from "../machine";
import { arc, caption, ellipse, filled, line, outlined, type Shape } from "./shapes";

export interface Sprite extends Shape {
  visible: boolean;
  layer: number;
  groups: readonly number[];
  /** A bitmap's bytes, and how many have come. */
  upload?: { argb: Uint8Array; at: number };
}

type Box = [x: number, y: number, width: number, height: number];
const box = (...[x, y, width, height]: Box): Rectangle => ({ x, y, width, height });
const hidden = (shape: Shape): Sprite => ({ ...shape, visible: false, layer: 0, groups: [] });

const AUTOMATIC = new Map([
  [10, hidden(filled(box(620, 50, 10, 10), 0x00ff00))],
  [11, hidden(outlined(box(620, 50, 10, 10), 0x00ff00))],
  [12, hidden(arc(box(614, 45, 22, 22), 0, 0, 0xff0000))],
  [13, hidden(caption(box(10, 470, 20, 20), "L", 24, 0x762710))],
  [14, hidden(caption(box(150, 200, 400, 25), "Too hot: shutting down", 24, 0xff0000))],
]);

/** The core's symbols by number. A change replaces the entry, so that the saved table is not touched. */
export class SymbolTable {
  sprites = new Map(AUTOMATIC);
  #saved: ReadonlyMap<number, Sprite> = AUTOMATIC;

  reload(): void {
    this.sprites = new Map(this.#saved);
  }

  handlers(): Handlers {
    const boxed =
      (make: (place: Rectangle, argb: number) => Shape) =>
      (id: number, x: number, y: number, width: number, height: number, argb: number): void =>
        this.#put(id, hidden(make(box(x, y, width, height), argb)));
    const shift = (id: number, dx: number, dy: number): void =>
      this.#change(id, { x: this.#get(id).x + dx, y: this.#get(id).y + dy });
    const inGroup =
      (act: (id: number, ...rest: never[]) => unknown) =>
      (group: number, ...rest: never[]): void => {
        for (const [id, { groups }] of [...this.sprites]) if (groups.includes(group)) act(id, ...rest);
      };
    const show = (id: number, visible: number): void => this.#change(id, { visible: visible !== 0 });
    const remove = (id: number): boolean => this.#get(id) && this.sprites.delete(id);
    return {
      symbologyCreateFilledRectangle: boxed(filled),
      symbologyCreateOutlinedRectangle: boxed(outlined),
      symbologyCreateFilledEllipse: boxed(ellipse),
      symbologyCreateArc: (
        id: number,
        x: number,
        y: number,
        width: number,
        height: number,
        ...rest: [number, number, number]
      ) => this.#put(id, hidden(arc(box(x, y, width, height), ...rest))),
      symbologyCreateLine: (id: number, ...rest: Parameters<typeof line>) => this.#put(id, hidden(line(...rest))),
      symbologyCreateText: (
        id: number,
        x: number,
        y: number,
        width: number,
        height: number,
        ...[, size, alignment, argb, text]: [number, number, number, number, string]
      ) => this.#put(id, hidden(caption(box(x, y, width, height), text, size, argb, alignment))),
      symbologyCreateBitmap: (id: number, ...place: Box) => this.#putBitmap(id, box(...place)),
      symbologySendData: (id: number, length: number, buffer: Uint8Array) => {
        const { upload } = this.#get(id);
        if (!upload || length < 0 || length > buffer.length || upload.at + length > upload.argb.length)
          throw new Refusal(Status.symbolFailed);
        upload.argb.set(buffer.subarray(0, length), upload.at);
        upload.at += length;
      },
      symbologyResetWritePosition: (id: number) => Object.assign(this.#get(id).upload ?? {}, { at: 0 }),
      symbologyUpdateAndShow: show,
      symbologyUpdateAndShowGroup: inGroup(show),
      symbologyMoveSprite: (id: number, x: number, y: number) => this.#change(id, { x, y }),
      symbologyMoveByOffset: shift,
      symbologyMoveGroupByOffset: inGroup(shift),
      symbologySetZorder: (id: number, layer: number) => this.#change(id, { layer }),
      symbologyAddToGroup: (id: number, group: number) =>
        this.#change(id, { groups: [...this.#get(id).groups, group] }),
      symbologyRemoveFromGroup: (id: number, group: number) =>
        this.#change(id, { groups: this.#get(id).groups.filter((each) => each !== group) }),
      symbologyDelete: remove,
      symbologyDeleteGroup: inGroup(remove),
      symbologySaveConfiguration: () => {
        this.#saved = new Map(this.sprites);
      },
      symbologyReloadConfiguration: () => this.reload(),
    };
  }

  #putBitmap(id: number, place: Rectangle): void {
    checkPlace(place);
    if (place.width % 8 !== 0) throw new Refusal(Status.invalidInput);
    const argb = new Uint8Array(place.width * place.height * 4);
    const view = viewOf(argb);
    this.#put(id, {
      ...hidden({ ...place, colourAt: (x, y) => view.getUint32(4 * (y * place.width + x)) }),
      upload: { argb, at: 0 },
    });
  }

  #get(id: number): Sprite {
    const sprite = this.sprites.get(id);
    if (!sprite) throw new Refusal(Status.symbolFailed);
    return sprite;
  }

  #change(id: number, changes: Partial<Sprite>): void {
    this.#put(id, { ...this.#get(id), ...changes });
  }

  #put(id: number, sprite: Sprite): void {
    checkPlace(sprite);
    this.sprites.set(id, sprite);
  }
}

function checkPlace({ x, y, width, height }: Rectangle): void {
  const fits =
    x >= 0 && y >= 0 && width > 0 && height > 0 && x + width <= PICTURE_SIZE.width && y + height <= PICTURE_SIZE.height;
  if (!fits) throw new Refusal(Status.symbolPosition);
}
