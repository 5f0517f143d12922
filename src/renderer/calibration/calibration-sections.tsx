import { Download, FolderOpen, Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { spotsOf } from "../analysis/start-analysis";
import { attempt } from "../engine/attempt";
import { useSource } from "../sources/store";
import { Button, IconButton } from "../ui/button";
import { Banner } from "../ui/messages";
import { Section } from "../ui/section";
import { useWorkspace } from "../workspace/store";
import {
  editCalibration,
  loadCalibration,
  measureStep,
  removeCalibration,
  saveCalibration,
} from "./change-calibration";
import { type PartProps, PartSection } from "./part-section";
import { TemperaturesSection } from "./temperatures-section";

/** The steps of a host calibration, in the order in which they are best taken. */
export function CalibrationSections({ source }: { source: string }): ReactElement {
  const calibration = useSource(source, (state) => state.calibration);
  return (
    <>
      <StorageSection source={source} />
      <UniformitySection source={source} calibration={calibration} />
      <BadPixelsSection source={source} calibration={calibration} />
      <TemperaturesSection source={source} calibration={calibration} />
    </>
  );
}

function StorageSection({ source }: { source: string }): ReactElement {
  const { origin, owner, settings, isSettable } =
    useSource(source, ({ calibration, kind, settings: controls, info: { serialNumber } }) => ({
      origin: calibration?.origin,
      isSettable: controls !== undefined,
      settings: calibration?.settings,
      owner: kind === "file" ? "this file" : serialNumber ? `serial number ${serialNumber}` : "this address",
    })) ?? {};
  const tools = (
    <>
      <IconButton icon={FolderOpen} label="Load a calibration" onClick={() => attempt(loadCalibration(source))} />
      <IconButton
        icon={Download}
        label="Save a copy of the calibration"
        disabled={!origin}
        onClick={() => attempt(saveCalibration(source))}
      />
      <IconButton
        icon={Trash2}
        label="Remove the calibration"
        disabled={origin !== "stored"}
        onClick={() => attempt(removeCalibration(source))}
      />
    </>
  );
  return (
    <Section title="Calibration" tools={tools}>
      <p className="hint analysis-origin">
        {origin === "recording" && "This recording carries its own. Changes are kept for this file alone."}
        {origin === "stored" && `Stored for ${owner}.`}
        {!origin && `Each step is optional, and is stored for ${owner}. The camera itself is not changed.`}
      </p>
      {origin === "stored" && isSettable && !settings && (
        <Banner level="warning">
          The camera's settings were not stored with it, so a change goes unnoticed. The next step stores them.
        </Banner>
      )}
    </Section>
  );
}

function UniformitySection(props: PartProps): ReactElement {
  const { source, calibration } = props;
  const uniformity = calibration?.uniformity;
  const when =
    uniformity && new Date(uniformity.timeMs).toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
  return (
    <PartSection
      {...props}
      part="uniformity"
      title="1. Uniformity"
      noun="the uniformity correction"
      measured={!!uniformity}
    >
      <p className="soft">
        {!uniformity && "Fill the view with an even surface, and take the first point."}
        {uniformity?.points === 1 && `One point, from ${when}. A second, 10 K or more apart, also evens out the gains.`}
        {uniformity?.points === 2 && `Two points. The offsets are from ${when}; the first point renews them.`}
      </p>
      <div className="row">
        <Button className="calibration-half" onClick={() => measureStep(source, { kind: "flat" })}>
          First point
        </Button>
        <Button
          className="calibration-half"
          disabled={!uniformity}
          onClick={() => measureStep(source, { kind: "gains" })}
        >
          Second point
        </Button>
      </div>
    </PartSection>
  );
}

function BadPixelsSection(props: PartProps): ReactElement {
  const { source, calibration } = props;
  const count = calibration?.badPixels ?? 0;
  const hasSpots = useWorkspace(source, ({ regions }) => regions.some(({ shape }) => shape.kind === "spot"));
  const addSpots = (): unknown =>
    editCalibration(source, { kind: "add-pixels", pixels: spotsOf(source).map(({ x, y }) => ({ x, y })) });
  return (
    <PartSection
      {...props}
      part="badPixels"
      title="2. Bad pixels"
      noun="the bad-pixel replacement"
      measured={count > 0}
    >
      <p className="soft">
        {count === 0 ? "None listed." : `${count} listed.`} Find them on an even surface, or put spots on them.
      </p>
      <div className="row">
        <Button className="calibration-half" onClick={() => measureStep(source, { kind: "bad-pixels" })}>
          Find
        </Button>
        <Button className="calibration-half" disabled={!hasSpots} onClick={addSpots}>
          Add the spots
        </Button>
      </div>
    </PartSection>
  );
}
