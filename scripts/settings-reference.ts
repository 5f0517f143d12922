import { describeSpec } from "../src/core/settings/check-value";
import type { ActionDescriptor, ControlsDescription, SettingDescriptor } from "../src/core/settings/descriptors";
import { typedValue } from "../src/core/settings/typed-value";
import { families } from "../src/main/cameras/families";
import { openSource } from "../src/main/engine/sources/open-source";
import { settingsOf } from "../src/main/engine/sources/opened-source";

type Entry = SettingDescriptor | ActionDescriptor;

/** The reference page of each camera family, by file name. */
export async function settingsReference(): Promise<Map<string, string>> {
  const pages = new Map<string, string>();
  for (const { id, label, simulated } of families) {
    pages.set(`${id}.md`, page(label, await Promise.all(Object.keys(simulated).map(descriptionOf))));
  }
  return pages;
}

async function descriptionOf(model: string): Promise<ControlsDescription> {
  const source = await openSource({ spec: `sim:${model}` }, {});
  const { description } = settingsOf(source);
  await source.close();
  return description;
}

function page(label: string, models: ControlsDescription[]): string {
  const entriesOf = ({ settings, actions }: ControlsDescription): Entry[] => [...settings, ...actions];
  const entries = [...new Map(models.flatMap(entriesOf).map((entry) => [entry.id, entry])).values()];
  const doubts = [...new Set(models.flatMap(entriesOf).flatMap(({ unverified }) => unverified ?? []))];
  const row = ({ id, label }: Entry): string => {
    const cell = (text: (entry: Entry) => string): string =>
      byModel(models, (model) => {
        const entry = entriesOf(model).find((each) => each.id === id);
        return entry ? text(entry) : "";
      });
    const lacking = cell(({ unavailable }) => (unavailable ? `**Not available.** ${unavailable}` : ""));
    const about = [cell(({ help }) => help), cell((entry) => notes(entry, doubts)), lacking].filter(Boolean);
    return `| \`${id}\`<br>${plain(label)} | ${cell(takes)} | ${cell(defaultOf)} | ${about.join("<br>")} |`;
  };
  const { syntax, examples } = models[0]!.console;
  return [
    `# ${label} settings`,
    `Covers: ${models.map(({ model }) => model).join(", ")}. [Camera settings](../camera-settings.md) explains how to use them.
\`npm run docs:settings\` writes this page from the tables in the source, so edit those instead.`,
    ...[...new Set(entries.map(({ group }) => group))].flatMap((group) => [
      `## ${group}`,
      [
        "| Id | Takes | Default | About |",
        "| --- | --- | --- | --- |",
        ...entries.filter((entry) => entry.group === group).map(row),
      ].join("\n"),
    ]),
    "## Console",
    plain(syntax),
    examples.map((example) => `    ${example}`).join("\n"),
    ...(doubts.length > 0 ? ["## Unverified", doubts.map((why, at) => `${at + 1}. ${plain(why)}`).join("\n")] : []),
  ]
    .join("\n\n")
    .concat("\n");
}

/** One text if the models agree, or else each text after the models that it holds for. */
function byModel(models: ControlsDescription[], textOf: (model: ControlsDescription) => string): string {
  const texts = models.map(textOf);
  if (texts.every((text) => text === texts[0])) return plain(texts[0]!);
  const named = (text: string): string =>
    models.flatMap(({ model }, at) => (texts[at] === text ? model : [])).join(", ");
  return [...new Set(texts.filter(Boolean))].map((text) => `_${named(text)}:_ ${plain(text)}`).join("<br>");
}

function takes(entry: Entry): string {
  if ("access" in entry) {
    const unit = entry.value.kind === "number" && entry.value.unit ? `, in ${entry.value.unit}` : "";
    return entry.access === "read-only" ? `read-only${unit}` : describeSpec(entry.value);
  }
  const parameters = (entry.parameters ?? []).map(({ id, value, default: usual }) => {
    const what = value.kind === "bytes" && value.content ? `a file's name (${value.content})` : describeSpec(value);
    return `\`${id}\`: ${what}${usual === undefined ? "" : ` (default ${typedValue(usual) || "empty"})`}`;
  });
  return ["action", ...parameters].join("; ");
}

function defaultOf(entry: Entry): string {
  return "access" in entry && entry.default !== undefined ? typedValue(entry.default) : "";
}

function notes(entry: Entry, doubts: string[]): string {
  const setting = "access" in entry ? entry : undefined;
  const when = setting?.harmfulValues ? ` for ${setting.harmfulValues.map(typedValue).join(" or ")}` : "";
  return [
    ...(entry.appliesWhen ?? []).map(
      ({ setting, oneOf }) => `Needs \`${setting}\` ${oneOf.map(typedValue).join(" or ")}.`,
    ),
    setting?.access === "write-only" && "Cannot be read back.",
    entry.restartsStream && "Restarts the video.",
    setting?.transient && "Not in profiles.",
    entry.consequence && `**Asks first${when}.** ${entry.consequence}`,
    entry.unverified && `[Unverified (${doubts.indexOf(entry.unverified) + 1})](#unverified).`,
  ]
    .filter(Boolean)
    .join(" ");
}

function plain(text: string): string {
  return text.replace(/[|<]/g, "\\$&");
}
