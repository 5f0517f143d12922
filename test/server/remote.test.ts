import { execFileSync } from "node:child_process";
import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import type { IncomingMessage } from "node:http";
import { get } from "node:https";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { HEARTBEAT_MS } from "../../src/main/server/accept-sockets";
import { reachOf } from "../../src/main/server/reach";
import { graybody, startGraybody } from "../support/built-program";
import { lacks } from "../support/outside-tools";
import { temporaryFolder } from "../support/temporary-folder";
import { nextFrame } from "../support/test-engine";
import { clientsOf, testServer } from "./support/test-server";

function serve(folder: string, ...args: string[]) {
  const server = startGraybody(["serve", "sim:p2-pro", "--port", "0", "--data", folder, ...args]);
  onTestFinished(async () => void (await server.stop()));
  return server;
}

test("only --host makes the server answer to other names than loopback's", () => {
  expect(reachOf().beyondLoopback).toBe(false);
  expect(["localhost", "192.0.2.7", "board.lab"].map(reachOf().isOurName)).toEqual([true, false, false]);
  const open = reachOf("0.0.0.0", ["Board.Lab"]);
  expect(open).toMatchObject({ beyondLoopback: true, name: "board.lab" });
  expect(["192.0.2.7", "board.lab", "evil.example"].map(open.isOurName)).toEqual([true, true, false]);
});

test.skipIf(process.platform !== "linux")("another address needs the token, and warns without TLS", async () => {
  // Linux answers on all of 127/8, so this test opens nothing to the network.
  const server = serve(temporaryFolder(), "--host", "127.0.0.2");
  const { http } = clientsOf(await server.firstLine());
  expect((await http("/v1/sources")).status).toBe(403);
  expect((await http("/v1/sources?token=TOKEN")).status).toBe(200);
  expect((await server.stop()).stderr).toContain("Without TLS");
});

test.skipIf(lacks("openssl"))("TLS serves the given certificate, and prints its fingerprint", async () => {
  const folder = temporaryFolder();
  const [cert, key] = [join(folder, "cert.pem"), join(folder, "key.pem")];
  const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=board -addext subjectAltName=IP:127.0.0.1";
  execFileSync("openssl", [...request.split(" "), "-out", cert, "-keyout", key], { stdio: "ignore" });
  const server = serve(folder, "--tls-cert", cert, "--tls-key", key);
  const url = await server.firstLine();
  const [reply] = (await once(get(url, { ca: readFileSync(cert), agent: false }), "response")) as [IncomingMessage];
  expect([url.slice(0, 6), reply.resume().statusCode]).toEqual(["https:", 200]);
  expect((await server.stop()).stderr).toContain(new X509Certificate(readFileSync(cert)).fingerprint256);

  const swapped = await serve(folder, "--tls-cert", key, "--tls-key", cert).ended;
  expect([swapped.status, swapped.stderr.trim().split("\n").length]).toEqual([1, 1]);
  expect((await serve(folder, "--tls-cert", cert).ended).status).toBe(2);
});

test("--record records with no client, and stopping the server closes the file", async () => {
  const folder = temporaryFolder();
  const server = serve(folder, "--record");
  const { http } = clientsOf(await server.firstLine());
  const received = async () => JSON.parse((await http("/v1/sources?token=TOKEN")).body)[0].received;
  const before = await received();
  await expect.poll(received, { timeout: 60_000 }).toBeGreaterThan(before + 40);
  expect((await server.stop()).status).toBe(0);
  const [name] = readdirSync(join(folder, "captures"));
  const { frames, warnings } = JSON.parse(
    (await graybody(["measure", join(folder, "captures", name!), "--json"])).stdout,
  );
  expect(frames).toBeGreaterThan(10);
  expect(warnings.join()).not.toMatch(/ends short|damaged/);
});

test("a client that stops reading holds up no other, and no frames queue for it", async () => {
  const { engine, connect } = await testServer();
  const { id } = await engine.open({ address: { spec: "sim:p2-pro" } });
  const [slow, quick] = [await connect(), await connect()];
  const seen: number[] = [];
  slow.client.watch(id, ({ frame }) => void seen.push(frame.sequence));
  await expect.poll(() => seen.length, { timeout: 60_000 }).toBeGreaterThan(0);
  slow.socket.pause();
  const stalledAt = seen.at(-1)!;
  await nextFrame(quick.client, id, ({ frame }) => frame.sequence > stalledAt + 50);
  slow.socket.resume();
  await expect.poll(() => seen.at(-1), { timeout: 60_000 }).toBeGreaterThan(stalledAt + 50);
  expect(seen.filter((sequence) => sequence > stalledAt && sequence <= stalledAt + 50).length).toBeLessThanOrEqual(1);
});

test("a client that answers no ping loses its place", async () => {
  const { socket } = await testServer();
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval"] });
  onTestFinished(() => void vi.useRealTimers());
  const silent = socket(undefined, { autoPong: false });
  await once(silent, "message");
  vi.advanceTimersByTime(HEARTBEAT_MS);
  await once(silent, "ping");
  vi.advanceTimersByTime(HEARTBEAT_MS);
  expect((await once(silent, "close"))[0]).toBe(1006);
});
