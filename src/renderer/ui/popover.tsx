import { Popover as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import "./floating.css";

interface PopoverProps extends Pick<Radix.PopoverProps, "open" | "onOpenChange"> {
  trigger: ReactElement;
  label: string;
  align?: "start" | "end";
  children: ReactNode;
}

export function Popover({ trigger, label, align = "start", children, ...rest }: PopoverProps): ReactElement {
  return (
    <Radix.Root {...rest}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          className="floating popover stack"
          aria-label={label}
          align={align}
          sideOffset={4}
          collisionPadding={8}
        >
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
