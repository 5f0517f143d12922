import type { AlarmEvent } from "../../../core/alarms/alarm-event";
import type { RecordingEvent } from "../../../core/recording/mark";

/** The alarms that are raised now. */
export class RaisedAlarms {
  readonly #events = new Map<string, AlarmEvent>();

  add(event: AlarmEvent): void {
    if (event.change === "raised") this.#events.set(event.alarmId, event);
    else this.#events.delete(event.alarmId);
  }

  /** Null takes any. */
  matching(alarmId: string | null): AlarmEvent[] {
    return [...this.#events.values()].filter((event) => alarmId === null || event.alarmId === alarmId);
  }
}

export function alarmEventOf(alarm: AlarmEvent): RecordingEvent {
  return { kind: "alarm", timeMs: alarm.timeMs, text: alarm.message || `${alarm.name} ${alarm.change}`, alarm };
}
