import { Check, Copy } from "lucide-react";
import { type ReactElement, useEffect, useRef, useState } from "react";
import { messageOf } from "../../core/errors";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import "./diagnostics.css";

export function DiagnosticsDialog({ onClose }: { onClose(): void }): ReactElement {
  const [text, setText] = useState("");
  const [copied, setCopied] = useState(false);
  const field = useRef<HTMLTextAreaElement>(null);

  useEffect(() => {
    const page = `Window: ${innerWidth}x${innerHeight} at ${devicePixelRatio}x, ${navigator.userAgent}`;
    void engine
      .call("system.diagnostics", {})
      .catch(messageOf)
      .then((report) => setText(`${page}\n${report}\n`));
  }, []);

  const copy = (): void => {
    // navigator.clipboard is missing from a page that another computer serves without TLS.
    field.current!.select();
    setCopied(document.execCommand("copy"));
  };
  const save = (): void => void attempt(host.saveBlob("graybody-diagnostics.txt", new Blob([text])));

  return (
    <Dialog
      title="Diagnostics"
      description="For a bug report. It names your cameras and files, and holds no images. Nothing is sent anywhere."
      width={760}
      onClose={onClose}
      footer={
        <>
          <Button disabled={!text} onClick={save}>
            Save…
          </Button>
          <Button look="primary" icon={copied ? Check : Copy} disabled={!text} onClick={copy}>
            {copied ? "Copied" : "Copy diagnostics"}
          </Button>
        </>
      }
    >
      <textarea ref={field} className="diagnostics" aria-label="Diagnostics" readOnly value={text} />
    </Dialog>
  );
}
