import { SearchX } from "lucide-react";
import { type ReactElement, useDeferredValue, useEffect } from "react";
import type { ControlsDescription } from "../../core/settings/descriptors";
import { Empty } from "../ui/messages";
import { Section } from "../ui/section";
import { ActionRow } from "./action-row";
import { type Entry, MarkLegend } from "./marks";
import { matchesSearch } from "./matches-search";
import { readingQueue } from "./reading-queue";
import { differsFromDefault, SettingRow } from "./setting-row";
import { mergeInto, useCamera } from "./store";

const EVERYDAY = "Everyday";
const MAX_MATCHES = 60;

interface ListProps {
  source: string;
  description: ControlsDescription;
}

/** The everyday entries and then every group, folded; or else what matches the search and the filter. */
export function SettingsList({ source, description }: ListProps): ReactElement {
  const search = useDeferredValue(useCamera(source, (camera) => camera.search.trim()));
  const onlyChanged = useCamera(source, (camera) => camera.onlyChanged);
  const unfolded = useCamera(source, (camera) => camera.unfolded);
  const entries: Entry[] = [...description.settings, ...description.actions];
  if (onlyChanged) return <ChangedSettings {...{ source, description, search }} />;
  if (search) return <Matches source={source} entries={found(entries, search)} none="No setting matches" />;
  const everyday = entries.filter((entry) => entry.everyday && !entry.unavailable);
  return (
    <>
      {[[EVERYDAY, everyday] as const, ...grouped(entries)].map(([group, members]) => (
        <Section
          key={group}
          title={group}
          fold={(unfolded[group] ?? group === EVERYDAY) ? "open" : "closed"}
          onFold={(open) => mergeInto(source, "unfolded", { [group]: open })}
        >
          <Rows source={source} entries={members} />
        </Section>
      ))}
      <MarkLegend />
    </>
  );
}

function ChangedSettings({ source, description, search }: ListProps & { search: string }): ReactElement {
  const { settings } = description;
  const changed = useCamera(source, ({ readings }) =>
    settings.filter((setting) => differsFromDefault(setting, readings[setting.id]?.value)),
  );
  const unread = useCamera(source, ({ readings }) => withDefaults(description).some((id) => !(id in readings)));
  useEffect(() => readingQueue(source).want(withDefaults(description)), [source, description]);
  const entries = found(changed, search);
  return (
    <>
      {(entries.length > 0 || !unread) && <Matches {...{ source, entries }} none="Nothing differs from its default" />}
      {unread && <p className="hint panel-note">Reading the settings…</p>}
    </>
  );
}

function Matches({ source, entries, none }: { source: string; entries: Entry[]; none: string }): ReactElement {
  if (entries.length === 0) return <Empty icon={SearchX} title={none} />;
  const more = entries.length - MAX_MATCHES;
  return (
    <>
      {grouped(entries.slice(0, MAX_MATCHES)).map(([group, members]) => (
        <Section key={group} title={group}>
          <Rows source={source} entries={members} />
        </Section>
      ))}
      {more > 0 && <p className="hint panel-note">{more} more match. Add a word to the search to see them.</p>}
    </>
  );
}

function Rows({ source, entries }: { source: string; entries: Entry[] }): ReactElement[] {
  return entries.map((entry) =>
    "access" in entry ? (
      <SettingRow key={entry.id} source={source} setting={entry} />
    ) : (
      <ActionRow key={entry.id} source={source} action={entry} />
    ),
  );
}

function withDefaults({ settings }: ControlsDescription): string[] {
  return settings.filter((setting) => setting.default !== undefined && !setting.unavailable).map(({ id }) => id);
}

/** The help is searched only if no name matches, since nearly every word occurs in some help. */
function found(entries: Entry[], search: string): Entry[] {
  const byName = entries.filter(({ id, label, group, register = "" }) =>
    matchesSearch(search, id, label, group, register),
  );
  return byName.length > 0 ? byName : entries.filter(({ label, help }) => matchesSearch(search, label, help));
}

function grouped(entries: Entry[]): [string, Entry[]][] {
  const groups = [...new Set(entries.map(({ group }) => group))];
  return groups.map((name) => [name, entries.filter(({ group }) => group === name)]);
}
