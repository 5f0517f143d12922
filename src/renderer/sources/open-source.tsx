import type { SourceAddress } from "../../api/source-state";
import { UnknownFormat } from "../../core/errors";
import { limits } from "../../core/limits";
import { attempt, withConfirmation, withProgress } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { openDialog } from "../ui/open-dialog";
import { ReadAsDialog } from "./read-as-dialog";
import { fileName, isPath } from "./source-name";
import { activate, activeSource, useSources } from "./store";

export interface OpenChoices {
  /** Keeps the active source open, and shows the new one next to it. */
  beside?: boolean;
  /** For the notice of progress. */
  name?: string;
}

/** The file that was last put beside a busy source unasked. The next takes its place, so that they do not pile up. */
let besideBusy: string | undefined;

/** A file never takes the place of a source that is watching, recording or working while there is room beside it. */
function placeFor({ spec }: SourceAddress): { replace?: string; isBesideBusy?: boolean } {
  const active = activeSource();
  if (!active?.busy || !isPath(spec) || spec === active.address.spec) return { replace: active?.id };
  const { sources } = useSources.getState();
  const idleFiles = sources.filter(({ kind, busy }) => kind === "file" && !busy).map(({ id }) => id);
  const isBesideBusy = !sources.some(({ address }) => address.spec === spec);
  if (besideBusy && idleFiles.includes(besideBusy)) return { replace: besideBusy, isBesideBusy };
  return { replace: sources.length < limits.openSources ? undefined : (idleFiles.at(-1) ?? active.id), isBesideBusy };
}

/** Throws what goes wrong, for a dialog to show. Resolves to the source's id. */
export async function requestSource(address: SourceAddress, { beside, name }: OpenChoices = {}): Promise<string> {
  const { replace, isBesideBusy }: ReturnType<typeof placeFor> = beside ? {} : placeFor(address);
  const message = `Opening ${name ?? (isPath(address.spec) ? fileName(address.spec) : address.spec)}…`;
  const { source } = await withConfirmation({ title: "Close the current source?", verb: "Close it" }, (confirmed) =>
    withProgress(message, ({ signal }) => engine.call("source.open", { address, replace, confirmed }, { signal })),
  );
  if (isBesideBusy || (replace && replace === besideBusy)) besideBusy = source;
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

function askHowToRead(address: SourceAddress, choices: OpenChoices = {}): void {
  openDialog((close) => (
    <ReadAsDialog
      address={address}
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
