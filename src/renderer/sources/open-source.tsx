import type { SourceAddress } from "../../api/source-state";
import { UnknownFormat } from "../../core/errors";
import { attempt, withConfirmation, withProgress } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { openDialog } from "../ui/open-dialog";
import { ReadAsDialog } from "./read-as-dialog";
import { fileName, isPath } from "./source-name";
import { activate, useSources } from "./store";

export interface OpenChoices {
  /** Keeps the active source open, and shows the new one next to it. */
  beside?: boolean;
  /** For the notice of progress. */
  name?: string;
}

/** Throws what goes wrong, for a dialog to show. Resolves to the source's id. */
export async function requestSource(address: SourceAddress, { beside, name }: OpenChoices = {}): Promise<string> {
  const replace = beside ? undefined : useSources.getState().activeId;
  const message = `Opening ${name ?? (isPath(address.spec) ? fileName(address.spec) : address.spec)}…`;
  const { source } = await withConfirmation({ title: "Close the current source?", verb: "Close it" }, (confirmed) =>
    withProgress(message, ({ signal }) => engine.call("source.open", { address, replace, confirmed }, { signal })),
  );
  activate(source);
  return source;
}

/** Reports what goes wrong, and asks for the layout of a file that no reader knows. */
export function openSource(address: SourceAddress, choices: OpenChoices = {}): Promise<string | undefined> {
  return attempt(
    requestSource(address, choices).catch((error) => {
      if (!(error instanceof UnknownFormat)) throw error;
      askHowToRead(address, choices);
      return undefined;
    }),
  );
}

/** With a layout to choose where the address has one or the file is unknown, and otherwise only a scale. */
export function askHowToRead(address: SourceAddress, choices: OpenChoices & { onlyScale?: boolean } = {}): void {
  openDialog((close) => (
    <ReadAsDialog
      address={address}
      onlyScale={choices.onlyScale}
      onClose={close}
      onOpen={(chosen) => {
        close();
        void attempt(requestSource(chosen, choices));
      }}
    />
  ));
}

export async function openChosen(what: "file" | "folder", choices?: OpenChoices): Promise<void> {
  const spec = await attempt(host.chooseToOpen(what));
  if (spec) await openSource({ spec }, choices);
}

export async function openDropped(transfer: DataTransfer): Promise<void> {
  const spec = await attempt(
    withProgress("Reading what was dropped…", ({ progress }) => host.pathOfDropped(transfer, progress)),
  );
  if (spec) await openSource({ spec });
}

export function closeSource(source: string): Promise<void> {
  return attempt(
    withConfirmation({ title: "Close this source?", verb: "Close it" }, (confirmed) =>
      engine.call("source.close", { source, confirmed }),
    ),
  );
}
