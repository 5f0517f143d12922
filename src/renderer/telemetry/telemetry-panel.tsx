import { Fragment, type ReactElement } from "react";
import type { TelemetryField, TelemetryValue } from "../../core/frame";
import type { TemperatureUnit } from "../../core/units";
import { fixed, valueFormat } from "../../core/value-format";
import { useFrame } from "../frames/use-frame";
import { RecordedSettingsSection } from "../playback/recorded-settings-section";
import { useUnit } from "../preferences/store";
import { useSource } from "../sources/store";
import { Section } from "../ui/section";

type Facts = [label: string, value: string | number | undefined][];

/** What the source says about itself, and every field that comes with its frames. */
export function TelemetryPanel({ source }: { source: string }): ReactElement | null {
  const info = useSource(source, (state) => state.info);
  const current = useFrame(source, ({ frame: { width, height, timeMs, telemetry } }) => ({
    width,
    height,
    timeMs,
    telemetry,
  }));
  const unit = useUnit();
  if (!info) return null;
  const telemetry = current?.telemetry ?? {};
  const described = info.telemetryFields.filter(({ id }) => id in telemetry);
  const others = Object.keys(telemetry)
    .filter((id) => !described.some((field) => field.id === id))
    .map((id) => ({ id, label: id, group: "Other" }));
  const fields: TelemetryField[] = [...described, ...others];
  const about: Facts = [
    ["Model", info.model],
    ["Serial number", info.serialNumber],
    ...Object.entries(info.details),
    ["Size", current && `${current.width} × ${current.height} px`],
    ["Frame time", current?.timeMs ? new Date(current.timeMs).toLocaleString("sv") : undefined],
  ];
  return (
    <>
      <FactsSection title="Source" facts={about} />
      {[...new Set(fields.map(({ group }) => group))].map((group) => (
        <FactsSection
          key={group}
          title={group}
          facts={fields
            .filter((field) => field.group === group)
            .map((field) => [field.label, shown(field, telemetry[field.id]!, unit)])}
        />
      ))}
      {current && fields.length === 0 && <p className="soft panel-note">These frames carry no telemetry.</p>}
      <RecordedSettingsSection source={source} />
    </>
  );
}

function FactsSection({ title, facts }: { title: string; facts: Facts }): ReactElement {
  return (
    <Section title={title} fold="open">
      <dl className="facts">
        {[...new Map(facts)]
          .filter(([, value]) => value !== undefined)
          .map(([label, value]) => (
            <Fragment key={label}>
              <dt>{label}</dt>
              <dd>{value}</dd>
            </Fragment>
          ))}
      </dl>
    </Section>
  );
}

function shown({ unit, decimals }: TelemetryField, value: TelemetryValue, temperatureUnit: TemperatureUnit): string {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  if (typeof value !== "number") return String(value ?? "–");
  if (unit === "K") return valueFormat("K", temperatureUnit).text(value);
  const digits = decimals === undefined ? String(Number(value.toPrecision(10))) : fixed(value, decimals);
  return unit ? `${digits} ${unit}` : digits;
}
