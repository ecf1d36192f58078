// The keys of `flux`.

export interface FluxValues {
  F_E: number;
  F_L: number;
  F_J: number;
  F_E_horizon: number;
  F_L_horizon: number;
  dp_dt: number | null;
  de_dt: number | null;
  l_max: number;
  modes: number;
  error: number;
  F_L_z: number;
  F_L_z_horizon: number;
  F_carter: number | null;
  dx_dt: number | null;
}

export interface FluxShifts {
  dF_E_dS: number | null;
  dF_L_dS: number | null;
  dF_L_z_dS: number | null;
}

/** On a resonance each flux is F + G cos Φ. */
export interface ResonantFluxes extends Record<'G_E' | 'G_J' | 'G_L' | 'G_L_z' | 'G_E_horizon', number> {}

export const NO_RESONANT_FLUXES: ResonantFluxes = { G_E: 0, G_J: 0, G_L: 0, G_L_z: 0, G_E_horizon: 0 };

export const NO_SHIFTS: FluxShifts = { dF_E_dS: null, dF_L_dS: null, dF_L_z_dS: null };
