import { Popover as Radix } from "radix-ui";
import { type ReactElement, type ReactNode, useRef } from "react";
import { refusedField } from "./typed-fields";
import "./floating.css";

interface PopoverProps extends Pick<Radix.PopoverProps, "open" | "onOpenChange"> {
  trigger: ReactElement;
  label: string;
  align?: "start" | "end";
  children: ReactNode;
}

export function Popover({ trigger, label, align = "start", children, ...rest }: PopoverProps): ReactElement {
  const content = useRef<HTMLDivElement>(null);
  return (
    <Radix.Root {...rest}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content
          ref={content}
          // Closing would drop the refusal, and what was clicked would run with the old value.
          onInteractOutside={(event) => content.current && refusedField(content.current) && event.preventDefault()}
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
