// electron-builder packs the real app around a stand-in for Electron's binary, which holds only the fuses.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { extractAll, listPackage, statFile } from "@electron/asar";
import { FuseV1Options, getCurrentFuseWire } from "@electron/fuses";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { projectRoot } from "../support/built-program";
import { expectWorking } from "./expect-working";

const FUSE_SENTINEL = "dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX";
/** Wire version 1, eight fuses, each as Electron ships it. */
const SHIPPED_FUSES = "\x01\x0810110001";

describe.skipIf(process.platform !== "linux")("the desktop package", () => {
  const folder = mkdtempSync(join(tmpdir(), "graybody-"));
  const packed = join(folder, process.arch === "x64" ? "linux-unpacked" : `linux-${process.arch}-unpacked`);
  const archive = join(packed, "resources/app.asar");
  const app = join(folder, "extracted");

  beforeAll(() => {
    const electronDist = join(folder, "electron");
    mkdirSync(join(electronDist, "resources"), { recursive: true });
    writeFileSync(join(electronDist, "electron"), FUSE_SENTINEL + SHIPPED_FUSES, { mode: 0o755 });
    // It checks its configuration against its schema first.
    const options = ["--linux", "--dir", `-c.electronDist=${electronDist}`, `-c.directories.output=${folder}`];
    execFileSync(join(projectRoot, "node_modules/.bin/electron-builder"), options, { cwd: projectRoot });
    extractAll(archive, app);
  });
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test("holds every built file, the udev rules and the licences, and no source", () => {
    const built = readdirSync(join(projectRoot, "out"), { recursive: true, encoding: "utf8" });
    expect(built).toEqual(expect.arrayContaining(["main/index.js", "preload/index.cjs", "renderer/licenses.md"]));
    expect(built.filter((file) => !existsSync(join(app, "out", file)))).toEqual([]);
    expect(readdirSync(app).sort()).toEqual(["LICENSE", "node_modules", "out", "package.json"]);
    expect(existsSync(join(packed, "resources/70-graybody.rules"))).toBe(true);
  });

  test("loads every module that the main process names, native ones included", () => {
    const main = join(app, "out/main");
    const named = readdirSync(main).flatMap((file) =>
      [
        ...readFileSync(join(main, file), "utf8").matchAll(/(?:^import .*?|import\(|meta\.url\)\()"([@\w][^"]*)"/gm),
      ].map(([, name]) => name!),
    );
    const modules = [...new Set(named)].filter((name) => !isBuiltin(name) && name !== "electron");
    expect(modules).toEqual(
      expect.arrayContaining(["koffi", "serialport", "usb", "@cornerstonejs/codec-charls/decodewasmjs"]),
    );
    const script = `
      for (const name of ${JSON.stringify(modules)}) await import(name);
      const codec = await (await import("@cornerstonejs/codec-charls/decodewasmjs")).default();
      const getpid = (await import("koffi")).default.load("libc.so.6").func("int getpid()");
      console.log(typeof codec.JpegLSDecoder, getpid() === process.pid);
      process.exit();`;
    const options = { cwd: app, encoding: "utf8" } as const;
    expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], options)).toBe("function true\n");
  });

  test("gives Electron the reverse-DNS name by which Linux matches its window to its launcher", () => {
    const { desktopName } = JSON.parse(readFileSync(join(app, "package.json"), "utf8"));
    expect(desktopName).toMatch(/^(\w+\.){3,}desktop$/);
  });

  test("keeps the native addons outside the archive", () => {
    const addons = listPackage(archive, { isPack: false }).filter((path) => path.endsWith(".node"));
    for (const name of ["koffi", "usb", "serialport"]) expect(addons.join()).toContain(name);
    for (const path of addons) expect(statFile(archive, path.slice(1)).unpacked, path).toBe(true);
  });

  test("has its fuses set", async () => {
    const wire = await getCurrentFuseWire(join(packed, "graybody-desktop"));
    const fuses = Object.values(FuseV1Options).filter((fuse) => typeof fuse === "number");
    const on = fuses.filter((fuse) => wire[fuse] === "1".charCodeAt(0)).map((fuse) => FuseV1Options[fuse]);
    expect(on).toEqual(["EnableEmbeddedAsarIntegrityValidation", "OnlyLoadAppFromAsar"]);
  });

  test("measures and serves from its own files", () => expectWorking([process.execPath, join(app, "out/main/cli.js")]));
});
