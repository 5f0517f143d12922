import { Fragment, type ReactElement, useEffect, useState } from "react";
import type { RecordedSettings } from "../../api/schemas/recorded-settings";
import { engine } from "../engine/engine";
import { useSource } from "../sources/store";
import { Section } from "../ui/section";

/** How the camera was set when a recording ended. Nothing for any other source. */
export function RecordedSettingsSection({ source }: { source: string }): ReactElement | null {
  const isFile = useSource(source, ({ kind }) => kind === "file");
  const [recorded, setRecorded] = useState<RecordedSettings | null>(null);
  useEffect(() => {
    // It fails only where the source has gone, which is told elsewhere.
    if (isFile) engine.call("playback.settings", { source }).then(setRecorded, () => undefined);
  }, [source, isFile]);
  if (!recorded) return null;
  return (
    <Section title="Recorded camera settings" fold="closed">
      {[...new Set(recorded.settings.map(({ group }) => group))].map((group) => (
        <Fragment key={group}>
          <h3 className="recorded-group">{group}</h3>
          <dl className="facts">
            {recorded.settings
              .filter((setting) => setting.group === group)
              .map(({ id, label, text }) => (
                <Fragment key={id}>
                  <dt>{label}</dt>
                  <dd>{text}</dd>
                </Fragment>
              ))}
          </dl>
        </Fragment>
      ))}
    </Section>
  );
}
