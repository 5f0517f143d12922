import { memo, type ReactElement } from "react";
import { describeEpisode } from "../../core/alarms/alarm-episode";
import { useUnit } from "../preferences/store";
import { useEpisodes } from "./use-episodes";
import "./alarms.css";

/** On a file's timeline: the stretches in which the alarms, as they are set now, are raised. */
export const AlarmSpans = memo(({ source, lastIndex }: { source: string; lastIndex: number }): ReactElement[] => {
  const unit = useUnit();
  return useEpisodes(source).map((episode) => {
    const { id, index = 0, clearedIndex = lastIndex } = episode;
    const style = { left: `${(100 * index) / lastIndex}%`, width: `${(100 * (clearedIndex - index)) / lastIndex}%` };
    return <i key={id} className="alarm-span" title={describeEpisode(episode, unit)} style={style} />;
  });
});
