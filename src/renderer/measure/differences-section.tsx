import { Plus, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { limits } from "../../core/limits";
import { channelsOf, differenceChannelId, frameChannelId, regionChannelId } from "../../core/measure/channels";
import type { Difference } from "../../core/measure/region";
import type { ValueFormat } from "../../core/value-format";
import { newId } from "../regions/edit-regions";
import { IconButton } from "../ui/button";
import { Section } from "../ui/section";
import { Select } from "../ui/select";
import { TextField } from "../ui/text-field";
import { editWorkspace } from "../workspace/history";
import { useWorkspace } from "../workspace/store";
import { Reading } from "./reading";
import type { Readout } from "./use-readout";

interface DifferencesSectionProps {
  source: string;
  readout: Readout | undefined;
  format: ValueFormat;
}

export function DifferencesSection({ source, readout, format }: DifferencesSectionProps): ReactElement {
  const { regions, differences } = useWorkspace(source, (workspace) => workspace);
  const channels = channelsOf({ regions, differences });
  const options = channels.filter(({ kind }) => kind === "absolute").map(({ id, label }) => ({ value: id, label }));
  const store = (next: Difference[]): void => editWorkspace(source, { differences: next });
  const add = (): void => {
    const [of = frameChannelId("max"), minus = frameChannelId("min")] = regions
      .slice(-2)
      .map(({ id }) => regionChannelId(id, "mean"));
    store([...differences, { id: newId(), name: "", of, minus }]);
  };
  const full = differences.length >= limits.regions;
  return (
    <Section
      title="Differences"
      tools={<IconButton icon={Plus} label="Add a difference" disabled={full} onClick={add} />}
    >
      {differences.length === 0 && (
        <p className="hint">One reading less another, such as a part's rise over the board.</p>
      )}
      {differences.map((difference) => {
        const { id, name, of, minus } = difference;
        const channel = differenceChannelId(id);
        const { label } = channels.find((each) => each.id === channel)!;
        const change = (changes: Partial<Difference>): void =>
          store(differences.map((each) => (each === difference ? { ...each, ...changes } : each)));
        return (
          <fieldset key={id} className="difference" aria-label={label}>
            <TextField
              label="Name of the difference"
              maxLength={limits.nameLength}
              placeholder={label}
              value={name}
              onCommit={(text) => change({ name: text.trim() })}
            />
            <Reading channel={readout?.channels[channel]} format={format} isDifference />
            <IconButton
              icon={Trash2}
              label="Delete the difference"
              onClick={() => store(differences.filter((each) => each !== difference))}
            />
            <div className="row">
              <Select label="Reading" value={of} options={options} onChange={(next) => change({ of: next })} />
              <span className="soft">−</span>
              <Select label="Less" value={minus} options={options} onChange={(next) => change({ minus: next })} />
            </div>
          </fieldset>
        );
      })}
    </Section>
  );
}
