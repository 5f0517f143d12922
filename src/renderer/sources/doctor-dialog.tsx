import { CircleCheck } from "lucide-react";
import { type ReactElement, useCallback, useEffect, useState } from "react";
import type { Finding } from "../../core/finding";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { levelIcons } from "../ui/messages";
import "./sources.css";

const icons = { ok: CircleCheck, warning: levelIcons.warning, problem: levelIcons.error };

export function DoctorDialog({ onClose }: { onClose(): void }): ReactElement {
  const [findings, setFindings] = useState<Finding[]>([]);
  const check = useCallback(() => {
    void attempt(engine.call("system.diagnose", {})).then((found) => setFindings(found ?? []));
  }, []);
  useEffect(check, [check]);
  return (
    <Dialog
      title="Why is my camera not listed?"
      description="What Graybody finds on the computer that the camera is plugged into."
      width={580}
      onClose={onClose}
      footer={<Button onClick={check}>Check again</Button>}
    >
      <ul className="stack">
        {findings.map(({ level, subject, message, fix }) => {
          const Icon = icons[level];
          return (
            <li key={subject + message} className="finding" data-finding={level}>
              <Icon aria-label={level} aria-hidden={false} role="img" />
              <div className="grow">
                <p>
                  <b>{subject}.</b> {message}
                </p>
                {fix && <p className="soft">{fix}</p>}
              </div>
            </li>
          );
        })}
      </ul>
    </Dialog>
  );
}
