import type { SourceAddress, SourceState } from "../../api/source-state";
import { unitSymbol } from "../../core/units";
import { attempt } from "../engine/attempt";
import { openDialog } from "../ui/open-dialog";
import { requestSource } from "./open-source";
import { ReadAsDialog } from "./read-as-dialog";
import { activate, sourceState } from "./store";

export function canBeScaled({ kind, info, address }: SourceState): boolean {
  return kind === "file" && (info.takesUnit === true || address.scale !== undefined || address.layout !== undefined);
}

export function describeScale({ unit, scale }: SourceAddress): string {
  if (unit && unit !== "counts") return `Read as ${unitSymbol(unit)}, as you chose.`;
  if (scale !== undefined) return `Read as counts of ${scale} K each, as you chose.`;
  return unit ? "Read as counts, as you chose." : "Read as the file gives them.";
}

/** Opens the file again in its own place, with the scale or unit that the user chooses. */
export function askForScale(source: string): void {
  const state = sourceState(source);
  if (!state) return;
  openDialog((close) => (
    <ReadAsDialog
      address={state.address}
      onlyScale
      takesUnit={state.info.takesUnit}
      onClose={close}
      onOpen={(address) => {
        close();
        activate(source);
        void attempt(requestSource(address));
      }}
    />
  ));
}
