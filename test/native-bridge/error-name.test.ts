import { expect, test } from "vitest";
import { errorName } from "../../native-bridge/error-name";

// From asm-generic/errno-base.h and errno.h. 11 and 95 have two names each, and Node's is the one in use.
const numbers = { EAGAIN: 11, EBADRQC: 56, EREMOTE: 66, ENOLINK: 67, EILSEQ: 84, ENOTSUP: 95, EREMOTEIO: 121 };

test.skipIf(process.platform !== "linux").each(Object.entries(numbers))("%s is the name of error %i", (name, errno) => {
  expect(errorName(errno)).toBe(name);
});
