import { type FormEvent, type KeyboardEvent, type ReactElement, useEffect, useRef, useState } from "react";
import { Cancelled } from "../../api/wire-error";
import { messageOf } from "../../core/errors";
import { cameraOf, updateCamera, useCamera } from "../camera/store";
import { withConfirmation } from "../engine/attempt";
import { engine } from "../engine/engine";
import { Button } from "../ui/button";
import { TextField } from "../ui/text-field";

const MAX_LINES = 200;

interface RawConsoleProps {
  source: string;
  syntax: string;
  examples: string[];
}

export function RawConsole({ source, syntax, examples }: RawConsoleProps): ReactElement {
  const log = useCamera(source, (camera) => camera.consoleLog);
  const [line, setLine] = useState("");
  /** How many lines back the arrow keys have gone. */
  const [recalled, setRecalled] = useState(0);
  const output = useRef<HTMLDivElement>(null);
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (log.length > 0) output.current!.scrollTop = output.current!.scrollHeight;
  }, [log]);

  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (line.trim() !== "") void send(source, line.trim());
    setLine("");
    setRecalled(0);
  };
  const recall = (event: KeyboardEvent): void => {
    const step = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const back = Math.min(Math.max(recalled + step, 0), log.length);
    setRecalled(back);
    setLine(log[log.length - back]?.line ?? "");
  };
  const offer = (example: string): void => {
    setLine(example);
    input.current!.focus();
  };
  return (
    <>
      <div ref={output} className="console-output stack">
        <p className="soft">{syntax}</p>
        <div className="console-examples">
          {examples.map((example) => (
            <button key={example} type="button" className="setting-link" onClick={() => offer(example)}>
              <code>{example}</code>
            </button>
          ))}
        </div>
        <div className="stack" role="log" aria-label="Replies">
          {[...log.entries()].map(([place, { line, reply, ok }]) => (
            <pre key={place} data-ok={ok}>
              <span className="soft">› {line}</span>
              {`\n${reply}`}
            </pre>
          ))}
        </div>
      </div>
      <form className="console-prompt row" onSubmit={submit}>
        <TextField
          ref={input}
          label="Command"
          placeholder="Command"
          value={line}
          onChange={setLine}
          onKeyDown={recall}
        />
        <Button type="submit">Send</Button>
      </form>
    </>
  );
}

async function send(source: string, line: string): Promise<void> {
  const answer = await withConfirmation({ title: "Send this command?", verb: "Send it" }, (confirmed) =>
    engine.call("camera.console", { source, line, confirmed }),
  ).then(
    ({ reply }) => ({ reply, ok: true }),
    (error) => ({ reply: error instanceof Cancelled ? "Not sent." : messageOf(error), ok: false }),
  );
  updateCamera(source, { consoleLog: [...cameraOf(source).consoleLog, { line, ...answer }].slice(-MAX_LINES) });
}
