import { type ReactElement, useState } from "react";
import { isUnencrypted, remoteAddress } from "../../api/remote-address";
import { messageOf } from "../../core/errors";
import { host } from "../host/current-host";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { Field } from "../ui/field";
import { Banner } from "../ui/messages";
import { TextField } from "../ui/text-field";

export function RemoteDialog({ onClose }: { onClose(): void }): ReactElement {
  const [address, setAddress] = useState("");
  const [problem, setProblem] = useState<string>();
  const [connecting, setConnecting] = useState(false);
  const connect = async (): Promise<void> => {
    setConnecting(true);
    try {
      await host.openRemote(remoteAddress(address).href);
      onClose();
    } catch (error) {
      setProblem(messageOf(error));
      setConnecting(false);
    }
  };
  return (
    <Dialog
      title="Connect to another computer"
      description="Its workstation opens in a window of its own. Recordings and alarms go on there when you close it."
      width={560}
      onClose={onClose}
      onSubmit={() => connecting || connect()}
      footer={
        <>
          <Button onClick={onClose}>Cancel</Button>
          <Button look="primary" type="submit" disabled={connecting}>
            {connecting ? "Connecting…" : "Connect"}
          </Button>
        </>
      }
    >
      <p className="soft">
        On that computer, run <code>graybody serve --host 0.0.0.0</code> and copy the address that it prints.
      </p>
      <Field label="Address" stacked>
        <TextField
          value={address}
          placeholder="https://board:7460/?token=…"
          onChange={(next) => {
            setAddress(next);
            setProblem(undefined);
          }}
        />
      </Field>
      {URL.canParse(address) && isUnencrypted(new URL(address)) && (
        <Banner level="warning">Without HTTPS, others on the network can read the token and the video.</Banner>
      )}
      {problem && <Banner level="error">{problem}</Banner>}
    </Dialog>
  );
}
