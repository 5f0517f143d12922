import { nowMs } from "../../../../core/frame";
import { bytesOf, wordsOf } from "../../../../core/words";
import type { I2cPort } from "../../../simulation/simulated-device";
import { LinkError } from "../../../transports/links";
import { crc16 } from "../../crc16";
import { CCI_ADDRESS, cciRegisters, dataRegisterFor, STATUS_BOOTED, STATUS_BUSY } from "../protocol/cci-registers";
import type { SimulatedCore } from "./simulated-core";

/** The register file on I2C. Data stays in it after an error, as it does in a real camera. */
export function cciPort(core: SimulatedCore): I2cPort {
  const registers = new Uint16Array(0x8000);
  const from = (register: number): Uint16Array => registers.subarray(register >> 1);
  let pointer = 0;
  let pending = false;
  let result = 0;

  function execute(): void {
    if (!pending || !core.running) return;
    core.state.advance(nowMs());
    if (nowMs() < core.state.busyUntilMs) return;
    pending = false;
    const byteLength = 2 * from(cciRegisters.length)[0]!;
    const data = from(dataRegisterFor(byteLength));
    const reply = core.execute(from(cciRegisters.command)[0]!, byteLength, bytesOf(data.slice(0, byteLength / 2)));
    result = reply.result;
    data.set(wordsOf(reply.data));
    from(cciRegisters.crc)[0] = crc16(reply.data, 0);
  }

  return {
    address: CCI_ADDRESS,
    transfer(write: Uint8Array, readLength: number): Uint8Array {
      const words = wordsOf(write, "big");
      pointer = words[0] ?? pointer;
      if (core.asleep) {
        if (pointer === cciRegisters.power && words[1] === 0) core.wake();
        throw new LinkError("refused", "The camera did not acknowledge its address.");
      }
      from(pointer).set(words.subarray(1));
      pending ||= pointer === cciRegisters.command && words.length > 1;
      execute();
      from(cciRegisters.status)[0] = core.running ? (result << 8) | STATUS_BOOTED | (pending ? STATUS_BUSY : 0) : 0;
      return bytesOf(from(pointer).slice(0, readLength >> 1), "big");
    },
  };
}
