import { type ReactElement, useState } from "react";
import type { LinkFault } from "../../core/link-fault";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { Select } from "../ui/select";

/** Those that every simulated camera can have. */
const faults: { value: LinkFault; label: string }[] = [
  { value: "unplug", label: "The cable is pulled" },
  { value: "stall", label: "The video stalls" },
  { value: "drop-frame", label: "One frame is lost" },
  { value: "damage-frame", label: "One frame is damaged" },
  { value: "lost-reply", label: "The next reply is lost" },
  { value: "slow-boot", label: "Commands go unanswered for 10 s" },
];

export function FaultDialog({ source, onClose }: { source: string; onClose(): void }): ReactElement {
  const [chosen, setChosen] = useState<LinkFault>("unplug");
  const inject = (fault: LinkFault): void => {
    void attempt(engine.call("simulator.inject", { source, fault }));
    onClose();
  };
  return (
    <Dialog
      title="Simulate a fault"
      description="See how alarms and recordings behave before a real camera fails. A pulled cable or a stall lasts until you repair it here."
      onClose={onClose}
      onSubmit={() => inject(chosen)}
      footer={
        <>
          <Button onClick={() => inject("clear")}>Repair</Button>
          <Button look="primary" type="submit">
            Cause it
          </Button>
        </>
      }
    >
      <Field label="Fault">
        <Select value={chosen} options={faults} onChange={(fault) => setChosen(fault as LinkFault)} />
      </Field>
    </Dialog>
  );
}
