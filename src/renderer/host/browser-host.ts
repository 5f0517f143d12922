import type { Openable } from "../../api/desktop-bridge";
import { connectSocket } from "./connect-socket";
import type { Host } from "./host";
import { serverUrl } from "./server-url";
import { post, uploadFile, uploadFolder } from "./upload";

/** Long enough for a browser that first asks where to save. */
const BLOB_LIFE_MS = 300_000;

export const browserHost: Host = {
  kind: "browser",
  connect: (client) => connectSocket(client),

  async chooseToOpen(what, progress): Promise<string | undefined> {
    const files = await chooseFiles(what);
    const [first] = files;
    if (!first) return undefined;
    if (what !== "folder") return uploadFile(first, progress);
    const ownFiles = files.filter((file) => file.webkitRelativePath.split("/").length === 2);
    return uploadFolder(first.webkitRelativePath.split("/")[0]!, ownFiles, progress);
  },

  async pathOfDropped(transfer, progress): Promise<string | undefined> {
    // The transfer is emptied as soon as the drop event has been handled.
    const files = [...transfer.files];
    const entry = [...transfer.items].find(({ kind }) => kind === "file")?.webkitGetAsEntry();
    if (entry?.isDirectory) return uploadFolder(entry.name, await filesIn(entry as FileSystemDirectoryEntry), progress);
    if (files.length > 1) return uploadFolder("Dropped files", files, progress);
    return files[0] && uploadFile(files[0], progress);
  },

  chooseToSave: async ({ suggestedName }) => ({
    path: await post("/capture-names", { name: suggestedName }),
    confirmed: false,
  }),

  reveal: (path) => download(serverUrl("/files", { path }), ""),

  async saveBlob(name, blob): Promise<void> {
    const url = URL.createObjectURL(blob);
    download(url, name);
    setTimeout(() => URL.revokeObjectURL(url), BLOB_LIFE_MS);
  },

  openRemote: async (address) => void window.open(address, "_blank", "noopener,noreferrer"),

  // A browser has no native menu, and the system asks it to open nothing.
  listen: () => undefined,
};

function chooseFiles(what: Openable): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", webkitdirectory: what === "folder" });
  input.hidden = true;
  // Safari reports nothing from an input that is not in the page.
  document.body.append(input);
  return new Promise<File[]>((resolve) => {
    input.addEventListener("change", () => resolve([...(input.files ?? [])]));
    input.addEventListener("cancel", () => resolve([]));
    input.click();
  }).finally(() => input.remove());
}

async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const files: File[] = [];
  for (;;) {
    // Entries come a hundred at a time.
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return files;
    for (const entry of entries.filter(({ isFile }) => isFile) as FileSystemFileEntry[]) {
      files.push(await new Promise<File>((resolve, reject) => entry.file(resolve, reject)));
    }
  }
}

function download(href: string, name: string): void {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}
