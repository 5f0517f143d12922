/** One line of `graybody doctor`. */
export interface Finding {
  /** A problem keeps a camera that is here from working. A warning may, or concerns one that is not here. */
  level: "ok" | "warning" | "problem";
  subject: string;
  message: string;
  fix?: string;
}
