import { once } from "node:events";
import { expect, test } from "vitest";
import { limits } from "../../src/core/limits";
import { MAX_UNSENT_BYTES } from "../../src/main/server/accept-sockets";
import { testServer } from "./support/test-server";

const POLL_OPTIONS = { timeout: 60_000 };

test("each server has a long token of its own, and listens on loopback", async () => {
  const urls = [(await testServer()).url, (await testServer()).url];
  for (const url of urls) expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\w-]{32}$/);
  expect(new Set(urls.map((url) => new URL(url).search)).size).toBe(2);
  await expect(testServer({ token: "short" })).rejects.toThrow("16 or more");
});

test.each(["", "token=", "token=wrong", "token=TOKENx"])("nothing is answered with the query %j", async (query) => {
  const { http, socket } = await testServer();
  for (const route of [
    "GET /",
    "GET /index.html",
    "GET /files",
    "POST /files",
    "POST /folders",
    "POST /capture-names",
  ]) {
    const [method, path] = route.split(" ");
    const answer = await http(`${path}?name=a&path=a&${query}`, { method });
    expect(answer, route).toMatchObject({ status: 403, body: expect.stringContaining("token") });
  }
  await expect(once(socket(`/api?${query}`), "open")).rejects.toThrow("403");
});

test("the token does not help another site's page, or a name that was pointed at this machine", async () => {
  const { http, socket, port } = await testServer();
  const outcomes = async (headers: Record<string, string>) => [
    (await http("/folders?name=a&token=TOKEN", { method: "POST", headers })).status,
    await once(socket(undefined, { headers }), "open").then(
      () => "open",
      (error) => error.message.slice(-3),
    ),
  ];
  for (const origin of ["http://other.invalid", "null", "http://127.0.0.1:1", `https://127.0.0.1:${port}`]) {
    expect(await outcomes({ origin }), origin).toEqual([403, "403"]);
  }
  for (const host of [`other.invalid:${port}`, "127.0.0.1.other.invalid", "localhost@other.invalid"]) {
    expect(await outcomes({ host, origin: `http://${host}` }), host).toEqual([403, "403"]);
  }
  // The second is how an SSH tunnel looks.
  for (const host of [`127.0.0.1:${port}`, "localhost:8000"]) {
    expect(await outcomes({ host, origin: `http://${host}` }), host).toEqual([201, "open"]);
  }
});

test("a malformed message gets a notice, and the client carries on", async () => {
  const { connect } = await testServer();
  const notices: string[] = [];
  const { client, socket } = await connect();
  client.on("notice", ({ message }) => notices.push(message));
  const malformed = ["{", "null", '{"type":"call"}', Uint8Array.of(255, 255, 255, 255, 1), new Uint8Array()];
  for (const message of malformed) socket.send(message);
  await expect(client.call("constructor" as never, {} as never)).rejects.toThrow("There is no command");
  await expect(client.call("source.close", { source: 7 } as never)).rejects.toThrow("source.close was refused");
  expect(notices).toEqual(malformed.map(() => expect.stringContaining("of this API")));
  await client.call("preferences.update", { changes: { unit: "K" } });
});

test("an oversized message, or text that is not UTF-8, closes that socket alone", async () => {
  const { connect } = await testServer();
  const [oversized, garbled, other] = [await connect(), await connect(), await connect()];
  oversized.socket.send(new Uint8Array(limits.messageBytes + 1));
  garbled.socket.send(Uint8Array.of(0xff), { binary: false });
  const closes = await Promise.all([once(oversized.socket, "close"), once(garbled.socket, "close")]);
  expect(closes.map(([code]) => code)).toEqual([1009, 1007]);
  await other.client.call("preferences.update", { changes: { unit: "K" } });
});

test("one client too many is told so, and gets in once another has left", async () => {
  const { connect, socket } = await testServer();
  // The test engine has a client of its own.
  const clients = await Promise.all(Array.from({ length: limits.clients - 1 }, () => connect()));
  const [code, reason] = await once(socket(), "close");
  expect([code, String(reason)]).toEqual([1013, expect.stringContaining("No more than 32 clients")]);
  clients[0]!.client.disconnect();
  const getsIn = async () => (await connect()).client.call("preferences.update", { changes: {} }).then(() => true);
  await expect.poll(getsIn, POLL_OPTIONS).toBe(true);
});

test("a client that has stopped reading is dropped, and one that reads is not", async () => {
  const { connect, engine } = await testServer();
  const [stalled, reading] = [await connect(), await connect()];
  stalled.socket.pause();
  const message = "x".repeat(4 << 20);
  // The system's own buffers take some megabytes first.
  for (let sent = 0; sent < 1.5 * MAX_UNSENT_BYTES; sent += message.length) {
    engine.clients.broadcast("notice", { level: "info", message });
    await reading.client.call("preferences.update", { changes: {} });
  }
  stalled.socket.resume();
  await expect.poll(() => stalled.client.connected, POLL_OPTIONS).toBe(false);
  expect(reading.client.connected).toBe(true);
});
