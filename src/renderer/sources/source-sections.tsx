import { Camera, FileImage, FlaskConical, X } from "lucide-react";
import type { ReactElement } from "react";
import type { SourceAddress } from "../../api/source-state";
import { sceneOfSpec, specWithScene } from "../../core/simulated-scenes";
import { ActionButton } from "../actions/action-button";
import { updatePreferences, usePreferences } from "../preferences/store";
import { IconButton } from "../ui/button";
import { Section } from "../ui/section";
import { ScenePicker, useSimulatedSpec } from "./scene-picker";
import { connectCamera, diagnoseCameras, openFile, openFolder } from "./source-actions";
import { fileName, isPath, splitTimedName } from "./source-name";
import { SourceRow } from "./source-row";
import { useSources } from "./store";

const RECENT_FILES = 6;

export function CamerasSection(): ReactElement {
  const catalog = useSources((store) => store.catalog);
  const cameras = catalog?.cameras ?? [];
  // Those that were set up by hand cannot be found again, so they are remembered.
  const setUp = usePreferences(({ recentSources }) => recentSources).filter(
    ({ spec }) => !isPath(spec) && !spec.startsWith("sim:") && !cameras.some((camera) => camera.spec === spec),
  );
  return (
    <Section
      title="Cameras"
      tools={
        <>
          <ActionButton action={diagnoseCameras} />
          <ActionButton action={connectCamera} />
        </>
      }
    >
      {cameras.length + setUp.length === 0 && <p className="soft">Plug in a USB camera, and it appears here.</p>}
      <ul className="source-rows">
        {cameras.map(({ spec, label, detail }) => (
          <SourceRow key={spec} address={{ spec }} label={label} detail={detail} icon={Camera} />
        ))}
        {setUp.map((address) => {
          const [family = "", links] = address.spec.split(/:(.*)/);
          return (
            <SourceRow
              key={address.spec}
              address={address}
              label={catalog?.families[family] ?? family}
              detail={links}
              icon={Camera}
              tools={<Forget address={address} />}
            />
          );
        })}
      </ul>
    </Section>
  );
}

export function SimulatedSection(): ReactElement {
  const simulated = useSources(({ catalog }) => catalog?.simulated);
  const active = useSimulatedSpec();
  // Another model looks at the same scene.
  const specOf = (model: string): string =>
    active?.split(",")[0] === model ? active : specWithScene(model, sceneOfSpec(active ?? model));
  return (
    <Section title="Simulated" fold="open">
      <ul className="source-rows">
        {simulated?.map(({ spec, label }) => (
          <SourceRow key={spec} address={{ spec: specOf(spec) }} label={label} icon={FlaskConical} />
        ))}
      </ul>
      {active && <ScenePicker spec={active} />}
    </Section>
  );
}

export function FilesSection(): ReactElement {
  const files = usePreferences(({ recentSources }) => recentSources).filter(({ spec }) => isPath(spec));
  return (
    <Section
      title="Files"
      fold="open"
      tools={
        <>
          <ActionButton action={openFolder} />
          <ActionButton action={openFile} />
        </>
      }
    >
      {files.length === 0 && <p className="soft">Open a radiometric image or sequence, or drop it on the window.</p>}
      <ul className="source-rows">
        {files.slice(0, RECENT_FILES).map((address) => (
          <SourceRow
            key={address.spec}
            address={address}
            label={splitTimedName(fileName(address.spec)).plain}
            detail={splitTimedName(fileName(address.spec)).time}
            icon={FileImage}
            tools={<Forget address={address} />}
          />
        ))}
      </ul>
    </Section>
  );
}

function Forget({ address }: { address: SourceAddress }): ReactElement {
  const forget = (): void =>
    updatePreferences({ recentSources: usePreferences.getState().recentSources.filter((each) => each !== address) });
  return <IconButton icon={X} label="Remove from this list" onClick={forget} />;
}
