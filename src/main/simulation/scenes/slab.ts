// The front of a carbon-fibre slab with an insulated back, heated evenly. Heat flows only into the depth, and is lost
// at a rate proportional to the rise: dT/dt = diffusivity * d²T/dz² - loss * T. Both functions solve that exactly.

export const laminate = { diffusivityM2PerS: 0.4e-6, heatCapacityJPerM3K: 1.6e6, lossPerS: 0.25 } as const;

/** amplitudeK * sin(2π f t + phaseRad). */
export interface Wave {
  amplitudeK: number;
  phaseRad: number;
}

/** Under a flux of fluxWPerM2 * sin(2π f t): flux * coth(σ L) / (k σ), with σ² = (loss + iω) / diffusivity. */
export function slabWave(thicknessM: number, frequencyHz: number, fluxWPerM2: number): Wave {
  const { diffusivityM2PerS, heatCapacityJPerM3K, lossPerS } = laminate;
  const omega = 2 * Math.PI * frequencyHz;
  const sigma = Math.sqrt(Math.hypot(lossPerS, omega) / diffusivityM2PerS);
  const sigmaAngle = Math.atan2(omega, lossPerS) / 2;
  // coth(x) = (1 + echo) / (1 - echo), where the echo exp(-2x) is the wave that returns from the back.
  const echo = Math.exp(-2 * sigma * thicknessM * Math.cos(sigmaAngle));
  const echoAngle = -2 * sigma * thicknessM * Math.sin(sigmaAngle);
  const [real, imaginary] = [echo * Math.cos(echoAngle), echo * Math.sin(echoAngle)];
  const halfSpaceK = fluxWPerM2 / (diffusivityM2PerS * heatCapacityJPerM3K * sigma);
  return {
    amplitudeK: (halfSpaceK * Math.hypot(1 + real, imaginary)) / Math.hypot(1 - real, imaginary),
    phaseRad: Math.atan2(imaginary, 1 + real) - Math.atan2(-imaginary, 1 - real) - sigmaAngle,
  };
}

/** The rise at a time after an instant's flash: that of a half space, and its echoes from the back. */
export function slabFlashRiseK(thicknessM: number, sinceS: number, energyJPerM2: number): number {
  const { diffusivityM2PerS, heatCapacityJPerM3K, lossPerS } = laminate;
  const reachM2 = diffusivityM2PerS * sinceS;
  let echoes = 0;
  for (let order = 1; (order * thicknessM) ** 2 < 25 * reachM2; order++) {
    echoes += Math.exp(-((order * thicknessM) ** 2) / reachM2);
  }
  const halfSpaceK = energyJPerM2 / (heatCapacityJPerM3K * Math.sqrt(Math.PI * reachM2));
  return halfSpaceK * (1 + 2 * echoes) * Math.exp(-lossPerS * sinceS);
}
