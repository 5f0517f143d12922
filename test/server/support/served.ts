import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import type { Workspace } from "../../../src/core/workspace";
import { emptyWorkspace } from "../../../src/core/workspace";
import { formatStored } from "../../../src/main/engine/storage/stored-format";
import { workspaceFormat } from "../../../src/main/engine/storage/workspace-format";
import { startGraybody } from "../../support/built-program";
import { temporaryFolder } from "../../support/temporary-folder";

/** The built server with one source, and a way to ask its routes. */
export async function served(
  spec: string,
  { workspace, env, args = [] }: { workspace?: Partial<Workspace>; env?: NodeJS.ProcessEnv; args?: string[] } = {},
) {
  const folder = temporaryFolder();
  const file = join(temporaryFolder(), "workspace.json");
  writeFileSync(file, formatStored(workspaceFormat, { ...emptyWorkspace, ...workspace }));
  const program = startGraybody(["serve", spec, "--port", "0", "--data", folder, "--workspace", file, ...args], env);
  onTestFinished(async () => void (await program.stop()));
  const url = await program.firstLine();
  const { origin, searchParams } = new URL(url);
  const headers = { authorization: `Bearer ${searchParams.get("token")}`, connection: "close" };
  const ask = async (route: string, body?: object) => {
    const reply = await fetch(`${origin}/v1/${route}`, {
      headers,
      ...(body && { method: "POST", body: JSON.stringify(body) }),
    });
    const isJson = reply.headers.get("content-type")?.includes("json");
    return { status: reply.status, ...(isJson ? { body: await reply.json() } : { bytes: await reply.arrayBuffer() }) };
  };
  const soon = (route: string) => expect.poll(() => ask(route), { timeout: 60_000 });
  await soon("readings").toMatchObject({ status: 200, body: { validity: expect.stringMatching(/good|out-of-range/) } });
  return { program, folder, url, ask, soon };
}
