import { Check, ChevronRight, type LucideIcon } from "lucide-react";
import { DropdownMenu as Radix } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import { Keys } from "./keys";
import "./floating.css";

interface MenuProps {
  trigger: ReactElement;
  align?: "start" | "end";
  children: ReactNode;
}

export function Menu({ trigger, align = "start", children }: MenuProps): ReactElement {
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{trigger}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="floating menu" align={align} sideOffset={4} collisionPadding={8}>
          {children}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  /** Makes it one of a set of choices. */
  chosen?: boolean;
  keys?: string;
  disabled?: boolean;
  onSelect(): void;
  children: ReactNode;
}

export function MenuItem({ icon, chosen, keys, children, ...rest }: MenuItemProps): ReactElement {
  const Icon = chosen ? Check : icon;
  const choice = chosen !== undefined && { role: "menuitemradio", "aria-checked": chosen };
  return (
    <Radix.Item className="menu-item" {...choice} {...rest}>
      <span className="menu-mark">{Icon && <Icon />}</span>
      <span className="row grow">{children}</span>
      {keys && <Keys keys={keys} />}
    </Radix.Item>
  );
}

export function Submenu({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <Radix.Sub>
      <Radix.SubTrigger className="menu-item">
        <span className="menu-mark" />
        <span className="grow">{label}</span>
        <ChevronRight className="soft" />
      </Radix.SubTrigger>
      <Radix.Portal>
        <Radix.SubContent className="floating menu" sideOffset={4} alignOffset={-5} collisionPadding={8}>
          {children}
        </Radix.SubContent>
      </Radix.Portal>
    </Radix.Sub>
  );
}

export function MenuLabel({ children }: { children: ReactNode }): ReactElement {
  return <Radix.Label className="menu-label">{children}</Radix.Label>;
}

export function MenuSeparator(): ReactElement {
  return <Radix.Separator className="menu-separator" />;
}
