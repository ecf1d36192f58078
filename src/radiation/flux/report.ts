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

export const NO_SHIFTS: FluxShifts = { dF_E_dS: null, dF_L_dS: null, dF_L_z_dS: null };
