import { Bell, Ellipsis, ListX, Sheet, Volume2, VolumeX } from "lucide-react";
import type { ReactElement } from "react";
import { MAX_ALARMS } from "../../core/alarms/alarm";
import { episodesCsv } from "../../core/alarms/episodes-csv";
import { attempt } from "../engine/attempt";
import { engine } from "../engine/engine";
import { saveCsv } from "../plots/save-csv";
import { useUnit } from "../preferences/store";
import { PanelTools } from "../shell/panel-tools";
import { useSource } from "../sources/store";
import { TrendProgress } from "../trend/trend-progress";
import { Button, IconButton } from "../ui/button";
import { Menu, MenuItem } from "../ui/menu";
import { Empty } from "../ui/messages";
import { updateWorkspace, useWorkspace } from "../workspace/store";
import { addAlarm } from "./alarm-actions";
import { AlarmList } from "./alarm-list";
import { beep } from "./alarm-sound";
import { EpisodeTable } from "./episode-table";
import { useEpisodes } from "./use-episodes";
import "./alarms.css";

export function AlarmsPanel({ source }: { source: string }): ReactElement {
  const { count, sound } = useWorkspace(source, ({ alarms, alarmSound }) => ({
    count: alarms.length,
    sound: alarmSound,
  }));
  const episodes = useEpisodes(source);
  const isLive = useSource(source, ({ frameCount }) => frameCount === undefined);
  const unit = useUnit();
  const toggleSound = (): void => {
    updateWorkspace(source, { alarmSound: !sound });
    if (!sound) beep();
  };
  return (
    <>
      <PanelTools>
        <Button look="quiet" icon={addAlarm.icon} disabled={count >= MAX_ALARMS} onClick={() => addAlarm.run()}>
          Add alarm
        </Button>
        {isLive && (
          <IconButton icon={sound ? Volume2 : VolumeX} label="Alarm sound" pressed={sound} onClick={toggleSound} />
        )}
        <Menu
          align="end"
          trigger={<IconButton icon={Ellipsis} label="More for the events" disabled={episodes.length === 0} />}
        >
          <MenuItem icon={Sheet} onSelect={() => attempt(saveCsv(source, "alarms", episodesCsv(episodes, unit)))}>
            Export as CSV
          </MenuItem>
          <MenuItem icon={ListX} disabled={!isLive} onSelect={() => attempt(engine.call("alarms.tidy", { source }))}>
            Remove those that are over and acknowledged
          </MenuItem>
        </Menu>
      </PanelTools>
      {count === 0 && episodes.length === 0 ? (
        <Empty icon={Bell} title="No alarms">
          Add one to be told when a reading passes a limit or changes too fast.
        </Empty>
      ) : (
        <div className="alarms">
          {count > 0 && <AlarmList source={source} />}
          <EpisodeTable source={source} episodes={episodes} />
        </div>
      )}
      {count > 0 && <TrendProgress source={source} />}
    </>
  );
}
