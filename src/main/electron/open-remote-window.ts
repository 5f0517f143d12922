import { BrowserWindow, type Certificate, dialog, session } from "electron";
import { remoteAddress } from "../../api/remote-address";
import { InputError, messageOf } from "../../core/errors";
import { lockDownPermissions } from "./security";
import { WINDOW_LIMITS } from "./window-place";

/**
 * Shows another computer's workstation. Its page gets no more than in a browser: no preload script, no way to this
 * engine, and a session that is not stored.
 */
export async function openRemoteWindow(address: string): Promise<void> {
  const url = remoteAddress(address);
  const isRemote = (other: string): boolean => URL.canParse(other) && new URL(other).host === url.host;
  const ownSession = session.fromPartition(`remote ${url.origin}`);
  lockDownPermissions(ownSession, isRemote);
  const window = new BrowserWindow({
    ...WINDOW_LIMITS,
    width: 1280,
    height: 800,
    title: `Graybody on ${url.hostname}`,
    webPreferences: { session: ownSession, contextIsolation: true, sandbox: true, nodeIntegration: false },
  });
  window.removeMenu();
  window.on("page-title-updated", (event) => event.preventDefault());

  const answers = new Map<string, Promise<boolean>>();
  window.webContents.on("certificate-error", async (event, from, _error, certificate, answer) => {
    event.preventDefault();
    if (!isRemote(from)) return answer(false);
    const trusted = answers.get(certificate.fingerprint) ?? askToTrust(window, url, certificate);
    answers.set(certificate.fingerprint, trusted);
    answer(await trusted);
  });

  try {
    await window.loadURL(url.href);
  } catch (error) {
    window.destroy();
    // The message holds the address, and so the token.
    const cause = /ERR_\w+/.exec(messageOf(error))?.[0] ?? "no answer";
    throw new InputError(`${url.host} cannot be reached (${cause}). Check that it runs "graybody serve" with --host.`);
  }
}

async function askToTrust(window: BrowserWindow, url: URL, { fingerprint }: Certificate): Promise<boolean> {
  // Electron gives "sha256/" and Base64, and the server prints hexadecimal pairs.
  const pairs = Buffer.from(fingerprint.replace("sha256/", ""), "base64").toString("hex").toUpperCase().match(/../g);
  const { response } = await dialog.showMessageBox(window, {
    type: "warning",
    message: `No known authority vouches for the certificate of ${url.hostname}.`,
    detail: `Connect only if "graybody serve" printed this same fingerprint:\n\n${pairs?.join(":")}`,
    buttons: ["Cancel", "Connect"],
    defaultId: 0,
    cancelId: 0,
  });
  return response === 1;
}
