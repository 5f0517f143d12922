import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { builtCli, projectRoot, startGraybody } from "../support/built-program";

// What the built program answers for the files that a release stored. A set is an object of `true`, so that a later
// release may add to it.

const STORED = ["recording.mcap", "snapshot.jpg", "snapshot.tif", "snapshot.npy", "snapshot.csv", "sequence.seq"];
const MODELS = ["boson-640", "lepton-3.5", "camera-15.100", "c256", "p2-pro", "vm-051"];
const COMMANDS = [
  ...["measure", "export", "convert", "record", "get", "set", "run", "serve", "simulate"],
  ...["save", "compare", "apply"].map((word) => `profile ${word}`),
  ...["noise", "lockin", "pulse", "time-constant"].map((word) => `analyze ${word}`),
];
const FIGURES = ["width", "height", "frames", "unit", "min", "max", "mean", "std", "minAt", "maxAt", "spots", "boxes"];
const SCRIPT = `
import { open, list, InputError, ConfirmationRequired } from "graybody";
const file = await open(process.argv[1]), means = [];
for await (const frame of file.frames({ first: 1, count: 2 })) means.push(frame.measure({ spots: [{ x: 1, y: 1 }] }).mean);
const camera = await open("sim:lepton-3.5"), frame = await camera.frame();
const refused = await open("no-such-file").catch((error) => error instanceof InputError);
console.log(JSON.stringify({
  means, frameCount: file.frameCount, pixels: frame.values().length, counts: frame.counts.length,
  set: await camera.set("radiometry.emissivity", 0.75), refused, confirms: typeof ConfirmationRequired,
  listed: (await list()).length > 9,
}));
await Promise.all([file.close(), camera.close()]);`;

const setOf = (names: string[]) => Object.fromEntries(names.map((name) => [name, true]));
const pick = (from: Record<string, unknown>, keys: string[]) => Object.fromEntries(keys.map((key) => [key, from[key]]));

/** Works on a copy in `scratch`, since the program writes to its data folder. */
export async function answersFor(release: string, scratch: string): Promise<Record<string, unknown>> {
  cpSync(release, scratch, { recursive: true });
  const file = (name: string) => join(scratch, name);
  const env = { ...process.env, GRAYBODY_DATA: file("data") };
  const node = (...words: string[]) => spawnSync(process.execPath, words, { env, cwd: projectRoot, encoding: "utf8" });
  const run = (...words: string[]) => node(builtCli, ...words);
  const printed = (...words: string[]) => JSON.parse(run(...words, "--json").stdout || "{}");

  const answers: Record<string, unknown> = {};
  for (const name of STORED) {
    answers[name] = pick(printed("measure", file(name), "--spot", "3,4", "--box", "20,20,30,30"), FIGURES);
  }
  const recording = file("recording.mcap");
  const inWorkspace = printed("measure", recording, "--frame", "5", "--workspace", file("workspace.json"));
  answers.workspace = pick(inWorkspace, ["regions", "differences", "telemetry", "timeMs"]);
  for (const [model, profile] of Object.entries({ "lepton-3.5": "lepton", "boson-640": "boson" })) {
    const name = `${profile}-profile.json`;
    answers[name] = run("profile", "apply", `sim:${model}`, file(name)).status;
  }
  answers.verdicts = ["30", "300"].map((limit) => run("measure", recording, "--follow", "--fail-above", limit).status);
  for (const model of MODELS) answers[`settings of ${model}`] = setOf(Object.keys(printed("get", `sim:${model}`)));
  for (const words of COMMANDS) {
    const options = run(...words.split(" "), "--help").stdout.matchAll(/^ +(?:-\w, )?(--[a-z-]+)/gm);
    answers[`options of ${words}`] = setOf([...options].map((match) => match[1]));
  }
  answers.library = JSON.parse(node("--input-type=module", "-e", SCRIPT, recording).stdout || "{}");
  answers.routes = await routeAnswers(env);
  return answers;
}

async function routeAnswers(env: NodeJS.ProcessEnv) {
  const server = startGraybody(["serve", "sim:lepton-3.5", "--port", "0"], env);
  try {
    const { origin, searchParams } = new URL(await server.firstLine());
    const headers = { authorization: `Bearer ${searchParams.get("token")}` };
    const call = async (route: string, body?: object) => {
      for (let tries = 1; ; tries++) {
        const method = body ? "POST" : "GET";
        const response = await fetch(`${origin}/v1/${route}`, { method, headers, body: JSON.stringify(body) });
        if (response.status !== 503 || tries === 300) return response.json();
        await setTimeout(100);
      }
    };
    const readings = await call("readings?spot=3,4");
    return {
      "stored regions": readings.regions.map(({ name }) => name),
      "stored alarms": (await call("alarms")).map(({ name }) => name),
      readings: setOf(Object.keys(readings)),
      sources: setOf(Object.keys((await call("sources"))[0])),
      settings: await call("settings", { "radiometry.emissivity": 0.75 }),
      snapshot: setOf(Object.keys(await call("snapshot", {}))),
      start: setOf(Object.keys(await call("record/start", {}))),
      stop: setOf(Object.keys(await setTimeout(2000).then(() => call("record/stop", {})))),
    };
  } finally {
    await server.stop();
  }
}
