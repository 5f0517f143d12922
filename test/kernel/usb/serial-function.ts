import { SerialQueue } from "../../../src/core/serial-queue";
import { sleep } from "../../../src/core/sleep";
import type { SerialPort } from "../../../src/main/simulation/simulated-device";
import { association, classDescriptor, endpoint, type UsbFunction, u16, usbInterface } from "./composite-gadget";
import type { InRequest } from "./usbip-port";

// Interface 3 and these endpoints are where a real Boson has them.
const [CONTROL, DATA] = [2, 3];
const [OUT, IN, NOTIFY] = [1, 2, 3];
const [HEADER, CALL_MANAGEMENT, ABSTRACT_CONTROL, UNION] = [0, 1, 2, 6];
const SET_LINE_CODING = 0x20;

/** A simulated serial port as a CDC ACM function. */
export function serialFunction(port: SerialPort, onReceive: (bytes: Uint8Array) => void): UsbFunction {
  const wire = new SerialQueue();
  let requests: InRequest[] = [];
  let unsent = Buffer.alloc(0);
  let baudRate = 0;

  function send() {
    while (unsent.length > 0 && requests.length > 0) {
      const request = requests.shift()!;
      request.complete([unsent.subarray(0, request.room[0])]);
      unsent = unsent.subarray(request.room[0]);
    }
  }

  return {
    interfaces: [CONTROL, DATA],
    descriptors: [
      ...association(CONTROL, [2, 2, 1]),
      ...usbInterface(CONTROL, 0, 1, [2, 2, 1]),
      ...classDescriptor(HEADER, ...u16(0x110)),
      ...classDescriptor(CALL_MANAGEMENT, 0, DATA),
      ...classDescriptor(ABSTRACT_CONTROL, 2),
      ...classDescriptor(UNION, CONTROL, DATA),
      ...endpoint(0x80 | NOTIFY, "interrupt", 16),
      ...usbInterface(DATA, 0, 2, [10, 0, 0]),
      ...endpoint(OUT, "bulk", 512),
      ...endpoint(0x80 | IN, "bulk", 512),
    ],
    control({ request }, _, data) {
      if (request === SET_LINE_CODING) baudRate = Buffer.from(data).readUInt32LE();
      return undefined;
    },
    receive(number, data) {
      if (number !== OUT || baudRate !== port.baudRate) return;
      onReceive(data);
      for (const { bytes, delayMs } of port.receive(data)) {
        void wire.run(async () => {
          if (delayMs) await sleep(delayMs);
          unsent = Buffer.concat([unsent, bytes]);
          send();
        });
      }
    },
    requested(number, queue) {
      if (number !== IN) return;
      requests = queue;
      send();
    },
  };
}
