import { type ReactElement, useLayoutEffect, useRef, useState } from "react";
import type { Exchange } from "../../core/settings/controls";
import { Dialog } from "../ui/dialog";
import { openDialog } from "../ui/open-dialog";
import { useSize } from "../ui/use-size";

const ROW_PIXELS = 20;
const SPARE_ROWS = 6;

/** Draws only the rows in view, and follows the newest unless it has been scrolled back. */
export function TrafficTable({ exchanges }: { exchanges: Exchange[] }): ReactElement {
  const scroller = useRef<HTMLDivElement>(null);
  const following = useRef(true);
  const { height } = useSize(scroller);
  const [scrollTop, setScrollTop] = useState(0);
  useLayoutEffect(() => {
    if (following.current) scroller.current!.scrollTop = scroller.current!.scrollHeight;
  });
  const first = Math.max(Math.floor(scrollTop / ROW_PIXELS) - SPARE_ROWS, 0);
  const rows = [...exchanges.entries()].slice(first, first + Math.ceil(height / ROW_PIXELS) + 2 * SPARE_ROWS);
  return (
    <div
      ref={scroller}
      className="traffic-table"
      onScroll={({ currentTarget: { scrollTop, scrollHeight, clientHeight } }) => {
        following.current = scrollHeight - scrollTop - clientHeight < ROW_PIXELS;
        setScrollTop(scrollTop);
      }}
    >
      <div className="traffic-row traffic-titles">
        {["Time", "ms", "Request", "Reply", "Request in hex", "Reply in hex"].map((title) => (
          <span key={title}>{title}</span>
        ))}
      </div>
      <div
        style={{ height: exchanges.length * ROW_PIXELS, paddingTop: Math.min(first, exchanges.length) * ROW_PIXELS }}
      >
        {rows.map(([place, exchange]) => (
          <button
            key={place}
            type="button"
            className="traffic-row"
            data-ok={exchange.ok}
            onClick={() => show(exchange)}
          >
            <span className="soft">{clockTime(exchange.timeMs)}</span>
            <span className="soft">{exchange.durationMs.toFixed(0)}</span>
            <span>{exchange.request}</span>
            <span>{exchange.reply}</span>
            <code className="soft">{exchange.requestHex}</code>
            <code className="soft">{exchange.replyHex}</code>
          </button>
        ))}
      </div>
    </div>
  );
}

function clockTime(timeMs: number): string {
  const time = new Date(timeMs);
  return `${time.toTimeString().slice(0, 8)}.${String(time.getMilliseconds()).padStart(3, "0")}`;
}

function show({ timeMs, durationMs, ok, request, requestHex, reply, replyHex }: Exchange): void {
  const description = `${ok ? "Answered" : "Failed"} after ${durationMs.toFixed(0)} ms.`;
  openDialog((close) => (
    <Dialog title={`Request at ${clockTime(timeMs)}`} description={description} width={560} onClose={close}>
      {Object.entries({ Request: [request, requestHex], Reply: [reply, replyHex] }).map(([title, [words, hex]]) => (
        <div key={title} className="exchange-part">
          <h3 className="hint">{title}</h3>
          <p>{words}</p>
          <code className="soft">{hex}</code>
        </div>
      ))}
    </Dialog>
  ));
}
