import { ioctlNumber } from "./ioctl-number";
import { layout, WORD_BYTES, type WordBytes } from "./struct";

/** What we use of linux/i2c.h, i2c-dev.h, spi/spidev.h and usbdevice_fs.h, under the names they have there. */
// biome-ignore lint/nursery/useExplicitReturnType: the members' names are inferred from the table
export function busAbi(word: WordBytes) {
  const structs = {
    i2c_msg: layout(8 + word, { addr: [0, 2], flags: [2, 2], len: [4, 2], buf: [8, word] }),
    i2c_rdwr_ioctl_data: layout(2 * word, { msgs: [0, word], nmsgs: [word, 4] }),
    i2c_smbus_ioctl_data: layout(8 + word, { read_write: [0, 1], command: [1, 1], size: [4, 4], data: [8, word] }),
    spi_ioc_transfer: layout(32, { rx_buf: [8, 8], len: [16, 4], speed_hz: [20, 4], bits_per_word: [26, 1] }),
    usbdevfs_ctrltransfer: layout(word === 8 ? 24 : 16, {
      bRequestType: [0, 1],
      bRequest: [1, 1],
      wValue: [2, 2],
      wIndex: [4, 2],
      wLength: [6, 2],
      timeout: [8, 4],
      data: [word === 8 ? 16 : 12, word],
    }),
  };
  const ioctls = {
    I2C_SLAVE: 0x0703,
    I2C_FUNCS: 0x0705,
    I2C_RDWR: 0x0707,
    I2C_SMBUS: 0x0720,
    SPI_IOC_RD_MODE: ioctlNumber("r", "k", 1, 1),
    SPI_IOC_WR_MODE: ioctlNumber("w", "k", 1, 1),
    "SPI_IOC_MESSAGE(1)": ioctlNumber("w", "k", 0, structs.spi_ioc_transfer.bytes),
    USBDEVFS_CONTROL: ioctlNumber("rw", "U", 0, structs.usbdevfs_ctrltransfer.bytes),
  };
  const constants = {
    I2C_FUNC_I2C: 1,
    I2C_M_RD: 1,
    I2C_SMBUS_WRITE: 0,
    I2C_SMBUS_READ: 1,
    I2C_SMBUS_QUICK: 0,
    I2C_SMBUS_BYTE: 1,
    I2C_SMBUS_BYTE_DATA: 2,
    I2C_SMBUS_WORD_DATA: 3,
    I2C_SMBUS_I2C_BLOCK_DATA: 8,
    I2C_SMBUS_BLOCK_MAX: 32,
    SPI_MODE_3: 3,
  };
  return { structs, ioctls, constants };
}

export const { structs, ioctls, constants } = busAbi(WORD_BYTES);
