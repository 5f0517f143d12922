import { Camera, Check } from "lucide-react";
import type { ReactElement } from "react";
import { type AlarmEpisode, describeEpisode } from "../../core/alarms/alarm-episode";
import { alarmValueText } from "../../core/alarms/alarm-wording";
import { localTime } from "../../core/local-time";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { host } from "../host/current-host";
import { useUnit } from "../preferences/store";
import { IconButton } from "../ui/button";
import { Badge } from "../ui/messages";

const MOST_ROWS = 200;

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
            .slice(-MOST_ROWS)
            .reverse()
            .map((episode) => {
              const { id, name, cause, raisedMs, clearedMs, worst, acknowledged, snapshot } = episode;
              return (
                <tr key={id} data-acknowledged={acknowledged}>
                  <td title={localTime(raisedMs)}>{shortTime(raisedMs)}</td>
                  <td className="alarm-name truncate" title={describeEpisode(episode, unit)}>
                    {name}
                  </td>
                  <td className="number">
                    {"alarm" in cause && worst !== undefined && alarmValueText(cause.alarm, worst, unit)}
                  </td>
                  <td className="number">
                    {clearedMs === undefined ? <Badge level="error">Raised</Badge> : duration(clearedMs - raisedMs)}
                  </td>
                  <td className="alarm-buttons">
                    {snapshot && (
                      <IconButton icon={Camera} label={`Snapshot of ${name}`} onClick={() => host.reveal(snapshot)} />
                    )}
                    {!acknowledged && (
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
      {episodes.length > MOST_ROWS && (
        <p className="panel-note soft">Export the list for {episodes.length - MOST_ROWS} earlier events.</p>
      )}
    </section>
  );
}

/** With its date, unless it is today. */
function shortTime(timeMs: number): string {
  const [day, time] = localTime(timeMs).split(/[T.]/);
  return localTime(Date.now()).startsWith(day!) ? time! : `${day} ${time}`;
}

function duration(lengthMs: number): string {
  const seconds = lengthMs / 1000;
  if (seconds < 120) return `${seconds.toFixed(1)} s`;
  return seconds < 7200 ? `${(seconds / 60).toFixed(1)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
