import type { ReactElement } from "react";
import { reasonLabels } from "../../core/measure/validity";
import type { ValueFormat } from "../../core/value-format";
import type { ChannelReadout } from "./use-readout";

interface ReadingProps {
  channel: ChannelReadout | undefined;
  format: ValueFormat;
  isDifference?: boolean;
}

/** To a tenth, rounded up: an uncertainty is never shown smaller than it is. */
export function plusMinus(kelvin: number, format: ValueFormat): string {
  return `±${(Math.ceil(format.differenceToUser(kelvin) * 10 - 1e-3) / 10 + 0).toFixed(1)}`;
}

/** A number with its uncertainty under it, or else with why it is not good. */
export function Reading({ channel, format, isDifference }: ReadingProps): ReactElement {
  if (!channel || channel.value === null)
    return (
      <span className="soft" title={channel?.reason && reasonLabels[channel.reason]}>
        –
      </span>
    );
  const { value, sign, reason, uncertainty } = channel;
  return (
    <span className="reading" data-reason={reason}>
      <data value={isDifference ? format.differenceToUser(value) : format.toUser(value)}>
        {sign}
        {isDifference ? format.difference(value) : format.number(value)}
      </data>
      {reason && <small>{reasonLabels[reason]}</small>}
      {uncertainty && !reason && (
        <small>
          {plusMinus(uncertainty.totalK, format)}
          {uncertainty.cameraK === null && "*"}
        </small>
      )}
    </span>
  );
}
