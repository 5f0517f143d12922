import { fromHex, toHex } from "../../../../core/hex";
import { bytes, text } from "../../../../core/settings/value";
import { downloadFile, listFolder, storePath, uploadFile } from "../driver/scratchpad";
import type { CommandName } from "../protocol/commands";
import { STORE_BYTES } from "../protocol/constants";
import { choices } from "./codecs";
import { consequenceOfCommand } from "./consequences";
import { type ActionBinding, action, group, parameter, reported, type Section, sends, setting } from "./declare";

const name = parameter("name", "Name", text(120));
const invalidates = ["files.state"];
const storeState = choices({
  initial: "Initial",
  configured: "Configured",
  mounting: "Mounting",
  mounted: "Mounted",
  unmounting: "Unmounting",
  unmounted: "Unmounted",
  "mount-failed": "Mounting failed",
  "unmount-failed": "Unmounting failed",
  "configuration-failed": "Configuration failed",
  disabled: "Disabled",
});

const list: ActionBinding = {
  parameters: [parameter("folder", "Folder", text(120), "")],
  wire: {
    run: async ({ client }, { folder }) => ({
      message: (await listFolder(client, String(folder))).join("\n") || "The folder is empty.",
    }),
  },
};

const upload: ActionBinding = {
  parameters: [name, parameter("file", "File", bytes(0, STORE_BYTES, "file"))],
  consequence: consequenceOfCommand("fileOpsFwrite"),
  invalidates,
  wire: {
    run: async ({ client }, given, progress) => {
      const content = fromHex(String(given.file));
      await uploadFile(client, String(given.name), content, progress);
      return { message: `Stored ${content.length} bytes as ${storePath(String(given.name))}.` };
    },
  },
};

const download: ActionBinding = {
  parameters: [name],
  wire: {
    run: async ({ client }, given, progress) => {
      const content = await downloadFile(client, String(given.name), progress);
      return { file: { name: storePath(String(given.name)).split("/").at(-1)!, hex: toHex(content) } };
    },
  },
};

function onPaths(command: CommandName, parameters = [name]): ActionBinding {
  return sends(command, parameters, (given) => parameters.map(({ id }) => storePath(String(given[id]))));
}

export function filesSection(): Section {
  return group("Scratchpad files", [
    setting(
      "files.state",
      "State",
      "Files can be used only while the scratchpad is mounted.",
      reported("jffs2GetState", storeState),
    ),
    action("files.list", "List files", "Names what a folder holds.", list),
    action(
      "files.upload",
      "Upload a file",
      "The core holds 2.5 MB, symbols included, which takes over 90 s to fill.",
      upload,
    ),
    action("files.download", "Download a file", "Fetches a file from the core.", download),
    action(
      "files.rename",
      "Rename a file",
      "Also moves it to another folder.",
      onPaths("fileOpsRename", [name, parameter("to", "New name", text(120))]),
    ),
    action("files.delete", "Delete a file", "Frees its space.", onPaths("fileOpsRm")),
    action("files.makeFolder", "Make a folder", "Its parent must exist.", onPaths("fileOpsMd")),
    action("files.deleteFolder", "Delete a folder", "It must be empty.", onPaths("fileOpsRmdir")),
    action("files.mount", "Mount", "Makes the files available.", sends("jffs2Mount"), { invalidates }),
    action("files.unmount", "Unmount", "Closes the file system.", sends("jffs2Unmount"), { invalidates }),
  ]);
}
