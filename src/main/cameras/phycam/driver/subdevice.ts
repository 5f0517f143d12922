import { hexNumber } from "../../../../core/hex";
import type { Rectangle } from "../../../../core/measure/region";
import type { BusFormat, VideoControlsLink } from "../../../transports/links";
import { type LogExchange, logged } from "./logged";

interface Control {
  id: number;
  name: string;
}

const inHex = (values: number[]): string => values.map((value) => hexNumber(value, 4)).join(" ");
const inWords = ({ code, width, height }: BusFormat): string => `${width}x${height}, bus code ${hexNumber(code, 4)}`;
const cropInWords = ({ x, y, width, height }: Rectangle): string => `${width}x${height} at ${x},${y}`;

/** The kernel driver's sub-device, with every call logged. */
export class Subdevice {
  readonly #link: VideoControlsLink;
  readonly #log: LogExchange;

  constructor(link: VideoControlsLink, log: LogExchange) {
    this.#link = link;
    this.#log = log;
  }

  get({ id, name }: Control, length: number): Promise<number[]> {
    return logged(this.#log, {
      request: `get control ${name}`,
      requestHex: hexNumber(id, 8),
      send: () => this.#link.getControl(id, length),
      describe: (values) => ({ reply: values.join(", "), replyHex: inHex(values) }),
    });
  }

  set({ id, name }: Control, values: number[]): Promise<void> {
    return logged(this.#log, {
      request: `set control ${name} = ${values.join(", ")}`,
      requestHex: `${hexNumber(id, 8)} ${inHex(values)}`,
      send: () => this.#link.setControl(id, values),
      describe: () => ({ reply: "accepted", replyHex: "" }),
    });
  }

  getFormat(): Promise<BusFormat> {
    return this.#formatCall("get format", () => this.#link.getBusFormat());
  }

  setFormat(format: BusFormat): Promise<BusFormat> {
    return this.#formatCall(`set format ${inWords(format)}`, () => this.#link.setBusFormat(format));
  }

  getCrop(which: "current" | "bounds"): Promise<Rectangle> {
    return logged(this.#log, {
      request: `get crop (${which})`,
      requestHex: "",
      send: () => this.#link.getCrop(which),
      describe: (crop) => ({ reply: cropInWords(crop), replyHex: inHex([crop.x, crop.y, crop.width, crop.height]) }),
    });
  }

  setCrop(crop: Rectangle): Promise<void> {
    return logged(this.#log, {
      request: `set crop ${cropInWords(crop)}`,
      requestHex: inHex([crop.x, crop.y, crop.width, crop.height]),
      send: () => this.#link.setCrop(crop),
      describe: () => ({ reply: "accepted", replyHex: "" }),
    });
  }

  #formatCall(request: string, send: () => Promise<BusFormat>): Promise<BusFormat> {
    const describe = (format: BusFormat): { reply: string; replyHex: string } => ({
      reply: inWords(format),
      replyHex: inHex([format.code, format.width, format.height]),
    });
    return logged(this.#log, { request, requestHex: "", send, describe });
  }
}
