import { Columns2, type LucideIcon } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import type { SourceAddress } from "../../api/source-state";
import { IconButton } from "../ui/button";
import { openSource } from "./open-source";
import { useSources } from "./store";
import "./sources.css";

interface SourceRowProps {
  address: SourceAddress;
  label: string;
  detail?: ReactNode;
  icon?: LucideIcon;
  /** In place of the icon. */
  thumbnail?: ReactNode;
  /** Further buttons, shown while the row is pointed at or has the focus. */
  tools?: ReactNode;
}

/** Something that can be opened, in a `<ul className="source-rows">`. */
export function SourceRow({ address, label, detail, icon: Icon, thumbnail, tools }: SourceRowProps): ReactElement {
  const standing = useSources(({ sources, activeId }) => {
    const open = sources.find((state) => state.address.spec === address.spec);
    if (open) return open.id === activeId ? "active" : "open";
    return sources.length > 0 ? "other" : "first";
  });
  return (
    <li className="source-row" data-standing={standing}>
      <button
        type="button"
        className="source-open"
        title={address.spec}
        aria-current={standing === "active"}
        onClick={() => openSource(address, { name: label })}
      >
        {thumbnail ?? (Icon && <Icon />)}
        <span className="grow">
          <span className="truncate">{label}</span>
          {detail && <span className="truncate hint">{detail}</span>}
        </span>
      </button>
      <span className="source-tools">
        {standing === "other" && (
          <IconButton
            icon={Columns2}
            label={`Open beside: ${label}`}
            onClick={() => openSource(address, { name: label, beside: true })}
          />
        )}
        {tools}
      </span>
    </li>
  );
}
