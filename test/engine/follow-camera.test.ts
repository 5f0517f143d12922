import { expect, test } from "vitest";
import { followCamera } from "../../src/main/engine/sources/follow-camera";

const boson = (port: string, serialNumber: string | undefined, node: number) => ({
  family: "boson",
  label: "Boson",
  device: { port, serialNumber },
  options: { serial: `/dev/ttyACM${node}`, video: `/dev/video${node}` },
});

/** The address of the second connection, after the cameras have changed. */
async function afterReplugging(before, after, given = before[0].options) {
  let plugged = before;
  const address = followCamera("boson", given, async () => plugged);
  expect(await address()).toEqual(given);
  plugged = after;
  return address();
}

test("a camera is found by its serial number in another socket, though its twin took its nodes", async () => {
  const found = await afterReplugging([boson("1-1", "A", 0)], [boson("1-2", "B", 0), boson("1-3", "A", 1)]);
  expect(found).toEqual({ serial: "/dev/ttyACM1", video: "/dev/video1" });
});

test("twins with one serial number are told apart by their sockets", async () => {
  const twins = [boson("1-1", "0", 0), boson("1-2", "0", 1)];
  const found = await afterReplugging(twins, [boson("1-2", "0", 1), boson("1-1", "0", 2)]);
  expect(found.video).toBe("/dev/video2");
  await expect(afterReplugging(twins, [boson("1-2", "0", 0)])).rejects.toThrow("The Boson is unplugged");
});

test("a link that the user left out stays out, and one that is not the camera's stays as given", async () => {
  const given = { video: "/dev/video0", baud: "921600" };
  const found = await afterReplugging([boson("1-1", "A", 0)], [boson("1-1", "A", 4)], given);
  expect(found).toEqual({ video: "/dev/video4", baud: "921600" });
});

test("a camera that is not on USB keeps its address", async () => {
  const given = { serial: "/dev/ttyS1" };
  expect(await afterReplugging([], [boson("1-1", "A", 0)], given)).toEqual(given);
});
