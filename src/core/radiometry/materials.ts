/** Typical emissivities from 8 to 14 µm near room temperature, seen head on. A real surface may differ, a metal widely. */
export const materials: Record<string, Record<string, number>> = {
  Coatings: {
    "Electrical tape, black vinyl": 0.95,
    "Paint, matt": 0.95,
    "Paint, gloss": 0.92,
    "Solder mask": 0.92,
  },
  "Plastics and ceramics": {
    "Chip package, epoxy": 0.95,
    "Plastic, opaque": 0.95,
    Rubber: 0.95,
    "Porcelain, glazed": 0.92,
    Glass: 0.85,
  },
  Metals: {
    "Aluminium, anodised": 0.8,
    "Aluminium, oxidised": 0.3,
    "Aluminium, polished": 0.05,
    "Brass, oxidised": 0.6,
    "Cast iron, oxidised": 0.8,
    "Copper, oxidised": 0.65,
    "Copper, polished": 0.03,
    "Gold, polished": 0.02,
    "Stainless steel, polished": 0.15,
    "Steel, galvanised": 0.25,
    "Steel, oxidised": 0.8,
    "Tin plate": 0.07,
  },
  Building: { Asphalt: 0.95, Brick: 0.93, Concrete: 0.94, Plaster: 0.91, Wood: 0.9 },
  Other: { Cloth: 0.95, "Human skin": 0.98, Ice: 0.97, Paper: 0.93, "Soil, dry": 0.92, Water: 0.96 },
};
