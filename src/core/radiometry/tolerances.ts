/** How far either way the true emissivity and reflected temperature may lie from those given. */
export interface Tolerances {
  emissivity: number;
  reflectedK: number;
}

export const defaultTolerances: Tolerances = { emissivity: 0.02, reflectedK: 2 };
export const maxTolerances: Tolerances = { emissivity: 0.5, reflectedK: 500 };
