import { Fragment, type ReactElement } from "react";
import type { TelemetryField, TelemetryValue } from "../../core/frame";
import { limits } from "../../core/limits";
import { type Auxiliary, MAX_UNIT_LENGTH, telemetryAuxiliary } from "../../core/measure/auxiliary";
import type { TemperatureUnit } from "../../core/units";
import { fixed, valueFormat } from "../../core/value-format";
import { useFrame } from "../frames/use-frame";
import { RecordedSettingsSection } from "../playback/recorded-settings-section";
import { useUnit } from "../preferences/store";
import { useSource } from "../sources/store";
import { Section } from "../ui/section";
import { FollowButton, FollowedSection } from "./followed-section";
import "./telemetry.css";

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
        <Section key={group} title={group} fold="open">
          <dl className="facts telemetry-facts">
            {fields
              .filter((field) => field.group === group)
              .map((field) => {
                const value = telemetry[field.id]!;
                return (
                  <Fragment key={field.id}>
                    <dt>{field.label}</dt>
                    <dd>
                      {shown(field, value, unit)}
                      {typeof value === "number" && (
                        <FollowButton source={source} auxiliary={auxiliaryOf(field, value, fields)} />
                      )}
                    </dd>
                  </Fragment>
                );
              })}
          </dl>
        </Section>
      ))}
      {current && fields.length === 0 && <p className="soft panel-note">These frames carry no telemetry.</p>}
      <RecordedSettingsSection source={source} />
      <FollowedSection source={source} canFollow={fields.some(({ id }) => typeof telemetry[id] === "number")} />
    </>
  );
}

/** Away from its group, a label that another field shares needs the group's name. */
function auxiliaryOf(field: TelemetryField, value: number, all: TelemetryField[]): Auxiliary {
  const isShared = all.some(({ id, label }) => id !== field.id && label === field.label);
  return telemetryAuxiliary({
    ...field,
    label: (isShared ? `${field.group}: ${field.label}` : field.label).slice(0, limits.nameLength),
    unit: field.unit?.slice(0, MAX_UNIT_LENGTH),
    decimals: field.decimals ?? (Number.isInteger(value) ? 0 : 3),
  });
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
