import { app, protocol, type Session, session, type WebContents, type WebFrameMain } from "electron";
import { windowFile } from "../engine/host/window-files";

const SCHEME = "graybody";

/** Vite's server, under `npm run dev`. */
export const devServerUrl: string | undefined = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL;
export const windowUrl: string = devServerUrl || `${SCHEME}://app/`;

const ALLOWED_PERMISSIONS = ["clipboard-sanitized-write", "fullscreen"];

function isOurs(url: string | undefined): boolean {
  if (url === undefined || !URL.canParse(url)) return false;
  // Node gives every custom scheme the origin "null".
  const [given, ours] = [new URL(url), new URL(windowUrl)];
  return given.protocol === ours.protocol && given.host === ours.host;
}

/** Only the window's own page may use IPC: no other window, and no frame inside it. */
export function isTrustedSender(senderFrame: WebFrameMain | null, contents: WebContents): boolean {
  return senderFrame === contents.mainFrame && isOurs(senderFrame.url);
}

/** Call before the app is ready. */
export function lockDownApp(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ]);
  app.on("web-contents-created", (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: "deny" }));
    contents.on("will-attach-webview", (event) => event.preventDefault());
    // A page that reloads itself navigates to its own address.
    contents.on("will-frame-navigate", (event) => {
      if (!event.isMainFrame || event.url !== contents.getURL()) event.preventDefault();
    });
  });
}

/** Call once the app is ready. */
export function lockDownSession(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isOurs(url) ? await windowFile(new URL(url).pathname) : undefined;
    return file ? new Response(file.bytes, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  lockDownPermissions(session.defaultSession, isOurs);
}

export function lockDownPermissions(target: Session, mayAsk: (url: string) => boolean): void {
  const allows = (permission: string, url: string): boolean => ALLOWED_PERMISSIONS.includes(permission) && mayAsk(url);
  target.setPermissionCheckHandler((_contents, permission, origin) => allows(permission, origin));
  target.setPermissionRequestHandler((_contents, permission, answer, { requestingUrl }) =>
    answer(allows(permission, requestingUrl)),
  );
  // It would download dictionaries.
  target.setSpellCheckerEnabled(false);
}
