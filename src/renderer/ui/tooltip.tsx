import { Tooltip as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { Keys } from "./keys";
import "./floating.css";

interface TooltipProps {
  text: ReactNode;
  keys?: string;
  children: ReactElement;
}

export function Tooltip({ text, keys, children }: TooltipProps): ReactElement {
  return (
    <Radix.Root>
      {/* Focus that a closing menu or dialog hands back is no reason to show it. */}
      <Radix.Trigger asChild onFocus={(event) => event.relatedTarget || event.preventDefault()}>
        {children}
      </Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="floating tooltip" side="bottom" sideOffset={6} collisionPadding={8}>
          {text}
          {keys && <Keys keys={keys} />}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
