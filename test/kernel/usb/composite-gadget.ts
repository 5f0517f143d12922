import type { UsbSetup } from "../../../src/main/transports/links";
import type { UsbGadget } from "./usbip-port";

/** One function of a device, such as its camera or its serial port. */
export interface UsbFunction extends Pick<UsbGadget, "receive" | "requested" | "unplugged"> {
  interfaces: number[];
  descriptors: number[];
  /** Gets the class requests to its interfaces, SET_INTERFACE on them, and every CLEAR_FEATURE. */
  control: UsbGadget["control"];
}

export interface Identity {
  vendorId: number;
  productId: number;
  strings: [manufacturer: string, product: string, serialNumber: string];
  speed: UsbGadget["speed"];
}

export const CLEAR_FEATURE = 1;
export const SET_INTERFACE = 11;
export const isStandard = ({ requestType }: UsbSetup) => (requestType & 0x60) === 0;
const isVendor = ({ requestType }: UsbSetup) => (requestType & 0x60) === 0x40;
const [GET_STATUS, GET_DESCRIPTOR, SET_CONFIGURATION] = [0, 6, 9];
const [DEVICE, CONFIGURATION, STRING, INTERFACE, ENDPOINT, ASSOCIATION, CLASS_INTERFACE] = [1, 2, 3, 4, 5, 11, 0x24];
const ENGLISH = 0x0409;

export const u16 = (value: number) => [value & 0xff, (value >> 8) & 0xff];
export const u32 = (value: number) => [...u16(value), ...u16(value >>> 16)];
const descriptor = (type: number, body: number[]) => [body.length + 2, type, ...body];

type ClassCodes = [usbClass: number, subclass: number, protocol: number];
export const classDescriptor = (subtype: number, ...body: number[]) => descriptor(CLASS_INTERFACE, [subtype, ...body]);
export const association = (first: number, codes: ClassCodes) => descriptor(ASSOCIATION, [first, 2, ...codes, 0]);
export const usbInterface = (number: number, setting: number, endpoints: number, codes: ClassCodes) =>
  descriptor(INTERFACE, [number, setting, endpoints, ...codes, 0]);

const TRANSFERS = { isochronous: [5, 1], bulk: [2, 0], interrupt: [3, 8] } as const;
export function endpoint(address: number, kind: keyof typeof TRANSFERS, packetBytes: number) {
  const [attributes, interval] = TRANSFERS[kind];
  return descriptor(ENDPOINT, [address, attributes, ...u16(packetBytes), interval]);
}

export function stall(): never {
  throw new Error("stall");
}

/** Answers chapter 9 of the USB specification, and hands the rest to the functions. */
export function compositeGadget(
  identity: Identity,
  functions: UsbFunction[],
  vendor?: UsbGadget["control"],
): UsbGadget {
  const body = functions.flatMap(({ descriptors }) => descriptors);
  const interfaceCount = functions.flatMap(({ interfaces }) => interfaces).length;
  const ids = [...u16(identity.vendorId), ...u16(identity.productId)];
  const strings = [u16(ENGLISH), ...identity.strings.map((text) => [...Buffer.from(text, "utf16le")])];

  function describe(type: number, index: number) {
    if (type === DEVICE) return descriptor(DEVICE, [...u16(0x200), 0xef, 2, 1, 64, ...ids, ...u16(0x100), 1, 2, 3, 1]);
    if (type === STRING) return descriptor(STRING, strings[index] ?? stall());
    if (type !== CONFIGURATION) stall();
    return [...descriptor(CONFIGURATION, [...u16(9 + body.length), interfaceCount, 1, 0, 0x80, 250]), ...body];
  }

  return {
    speed: identity.speed,
    control(setup, length, data) {
      if (isVendor(setup)) return (vendor ?? stall)(setup, length, data);
      if (isStandard(setup) && setup.request !== SET_INTERFACE) {
        if (setup.request === GET_DESCRIPTOR) return Uint8Array.from(describe(setup.value >> 8, setup.value & 0xff));
        if (setup.request === GET_STATUS) return new Uint8Array(2);
        if (setup.request === CLEAR_FEATURE) for (const each of functions) each.control(setup, length, data);
        else if (setup.request !== SET_CONFIGURATION) stall();
        return undefined;
      }
      const owner = functions.find(({ interfaces }) => interfaces.includes(setup.index & 0xff)) ?? stall();
      return owner.control(setup, length, data);
    },
    receive(number, data) {
      for (const each of functions) each.receive?.(number, data);
    },
    requested(number, queue) {
      for (const each of functions) each.requested?.(number, queue);
    },
    unplugged() {
      for (const each of functions) each.unplugged?.();
    },
  };
}
