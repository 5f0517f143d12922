import { Aperture, Folder, FolderOpen, Network, Plus, Stethoscope, Unplug, X } from "lucide-react";
import { FFC_ACTION } from "../../core/settings/descriptors";
import { type Action, sourceAction } from "../actions/action";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { openDialog } from "../ui/open-dialog";
import { ConnectDialog } from "./connect-dialog";
import { DoctorDialog } from "./doctor-dialog";
import { FaultDialog } from "./fault-dialog";
import { closeSource, openChosen } from "./open-source";
import { RemoteDialog } from "./remote-dialog";

export const openFile: Action = {
  id: "file.open",
  label: "Open a file…",
  group: "File",
  icon: FolderOpen,
  keys: ["Mod+O"],
  run: () => openChosen("file"),
};

export const openFolder: Action = {
  id: "file.openFolder",
  label: "Open a folder of frames…",
  group: "File",
  icon: Folder,
  run: () => openChosen("folder"),
};

export const connectCamera: Action = {
  id: "camera.connect",
  label: "Connect a camera…",
  group: "Camera",
  icon: Plus,
  run: () => openDialog((close) => <ConnectDialog onClose={close} />),
};

export const connectRemote: Action = {
  id: "remote.connect",
  label: "Connect to another computer…",
  group: "Camera",
  icon: Network,
  run: () => openDialog((close) => <RemoteDialog onClose={close} />),
};

export const diagnoseCameras: Action = {
  id: "camera.diagnose",
  label: "Why is my camera not listed?",
  group: "Camera",
  icon: Stethoscope,
  run: () => openDialog((close) => <DoctorDialog onClose={close} />),
};

export const runFfc: Action = sourceAction({
  id: "camera.ffc",
  label: "Run a flat-field correction",
  group: "Camera",
  icon: Aperture,
  keys: ["F"],
  when: ({ settings, status }) => settings?.hasFfc === true && status !== "reconnecting",
  run: ({ id }) => attempt(engine.call("camera.run", { source: id, action: FFC_ACTION })),
});

const rehearseFault: Action = sourceAction({
  id: "camera.simulateFault",
  label: "Simulate a fault…",
  group: "Camera",
  icon: Unplug,
  when: ({ kind }) => kind === "simulated",
  run: ({ id }) => openDialog((close) => <FaultDialog source={id} onClose={close} />),
});

export const closeActiveSource: Action = sourceAction({
  id: "file.close",
  label: "Close the source",
  group: "File",
  icon: X,
  run: ({ id }) => closeSource(id),
});

export const sourceActions: Action[] = [
  openFile,
  openFolder,
  closeActiveSource,
  connectCamera,
  connectRemote,
  diagnoseCameras,
  runFfc,
  rehearseFault,
];
