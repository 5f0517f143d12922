import { access, constants, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Finding } from "../../core/finding";
import { attributeOf } from "./sysfs";

export const INSTALL_RULES =
  'Copy Graybody\'s assets/70-graybody.rules to /etc/udev/rules.d, run "sudo udevadm control --reload", and plug the camera in again.';

const GROUP_READ_WRITE = 0o060;

/** What keeps this user from opening a device node, if anything. */
export async function diagnoseNode(path: string, root: string): Promise<Pick<Finding, "message" | "fix"> | undefined> {
  const node = await stat(join(root, path)).catch(() => undefined);
  if (!node) {
    return { message: `The kernel has ${path}, but it is not in /dev.`, fix: "In a container, pass the node through." };
  }
  try {
    await access(join(root, path), constants.R_OK | constants.W_OK);
    return undefined;
  } catch {
    const message = `You have no permission to use ${path}.`;
    const openToGroup = node.gid !== 0 && (node.mode & GROUP_READ_WRITE) === GROUP_READ_WRITE;
    const group = openToGroup ? await groupName(node.gid, root) : undefined;
    if (group) return { message, fix: `Run "sudo usermod -aG ${group} $USER", then log out and in again.` };
    const onBoard = /^\/dev\/(spidev|i2c-|v4l-subdev)/.test(path);
    return {
      message,
      fix: onBoard ? "Give it to your group with a udev rule, as docs/linux.md shows." : INSTALL_RULES,
    };
  }
}

async function groupName(id: number, root: string): Promise<string | undefined> {
  const lines = (await attributeOf(join(root, "etc/group")))?.split("\n") ?? [];
  return lines.map((line) => line.split(":")).find((fields) => fields[2] === String(id))?.[0];
}
