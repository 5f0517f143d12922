import { Camera, Check, StepForward } from "lucide-react";
import type { ReactElement } from "react";
import { type AlarmEpisode, describeEpisode } from "../../core/alarms/alarm-episode";
import { alarmValueText, formatLasted } from "../../core/alarms/alarm-wording";
import { localTime } from "../../core/local-time";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { seek } from "../playback/store";
import { useUnit } from "../preferences/store";
import { IconButton } from "../ui/button";
import { Badge } from "../ui/messages";

const MAX_ROWS = 200;

export function EpisodeTable({ source, episodes }: { source: string; episodes: AlarmEpisode[] }): ReactElement {
  const unit = useUnit();
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, also by keyboard.
    <section className="alarm-events" aria-label="Alarm events" tabIndex={0}>
      <table className="table">
        <thead>
          <tr>
            <th>Raised</th>
            <th>Alarm</th>
            <th className="number">Worst</th>
            <th className="number">Lasted</th>
            <th>
              <span className="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {episodes
            .slice(-MAX_ROWS)
            .reverse()
            .map((episode) => {
              const { id, name, cause, raisedMs, clearedMs, worst, acknowledged, snapshot, index } = episode;
              return (
                <tr key={id} data-acknowledged={acknowledged}>
                  <td title={localTime(raisedMs)}>{index === undefined ? shortTime(raisedMs) : `Frame ${index}`}</td>
                  <td className="alarm-name truncate" title={describeEpisode(episode, unit)}>
                    {name}
                  </td>
                  <td className="number">
                    {"alarm" in cause && worst !== undefined && alarmValueText(cause.alarm, worst, unit)}
                  </td>
                  <td className="number">
                    {clearedMs !== undefined ? (
                      formatLasted(clearedMs - raisedMs)
                    ) : index !== undefined ? (
                      "To the end"
                    ) : (
                      <Badge level="error">Raised</Badge>
                    )}
                  </td>
                  <td className="alarm-buttons">
                    {snapshot && (
                      <IconButton icon={Camera} label={`Snapshot of ${name}`} onClick={() => host.reveal(snapshot)} />
                    )}
                    {index !== undefined && (
                      <IconButton
                        icon={StepForward}
                        label={`Go to frame ${index}`}
                        onClick={() => seek(source, index)}
                      />
                    )}
                    {index === undefined && !acknowledged && (
                      <IconButton
                        icon={Check}
                        label={`Acknowledge ${name}`}
                        onClick={() => attempt(engine.call("alarms.acknowledge", { source, episode: id }))}
                      />
                    )}
                  </td>
                </tr>
              );
            })}
        </tbody>
      </table>
      {episodes.length === 0 && <p className="panel-note soft">No alarm has been raised.</p>}
      {episodes.length > MAX_ROWS && (
        <p className="panel-note soft">Export the list for {episodes.length - MAX_ROWS} earlier events.</p>
      )}
    </section>
  );
}

/** With its date, unless it is today. */
function shortTime(timeMs: number): string {
  const [day, time] = localTime(timeMs).split(/[T.]/);
  return localTime(Date.now()).startsWith(day!) ? time! : `${day} ${time}`;
}
