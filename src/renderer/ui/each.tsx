import type { ComponentType, ReactElement } from "react";

/** The components of a slot. Slots never change, so a place is a sound key. */
export function each<Props extends object>(components: readonly ComponentType<Props>[], props: Props): ReactElement[] {
  return [...components.entries()].map(([place, Component]) => <Component key={place} {...props} />);
}
