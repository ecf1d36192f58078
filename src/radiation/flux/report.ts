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
}

export interface FluxShifts {
  dF_E_dS: number | null;
  dF_L_dS: number | null;
}
