/** An alarm has changed its state. */
export interface AlarmEvent {
  alarmId: string;
  name: string;
  change: "raised" | "cleared";
  /** Of the frame that changed it. */
  timeMs: number;
  value?: number;
  message: string;
}
