import { ChevronRight } from "lucide-react";
import { Collapsible } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import "./section.css";

interface SectionProps {
  title: string;
  /** Buttons at the right of the title. */
  tools?: ReactNode;
  /** Lets it fold, and says how it starts. */
  fold?: "open" | "closed";
  onFold?(open: boolean): void;
  children: ReactNode;
}

/** A titled part of a panel. */
export function Section({ title, tools, fold, onFold, children }: SectionProps): ReactElement {
  return (
    <Collapsible.Root
      className="section"
      role="group"
      aria-label={title}
      defaultOpen={fold !== "closed"}
      onOpenChange={onFold}
    >
      <div className="section-head">
        <h2 className="grow">
          {fold ? (
            <Collapsible.Trigger className="section-toggle">
              <ChevronRight />
              {title}
            </Collapsible.Trigger>
          ) : (
            title
          )}
        </h2>
        {tools}
      </div>
      <Collapsible.Content>
        <div className="section-body stack">{children}</div>
      </Collapsible.Content>
    </Collapsible.Root>
  );
}
