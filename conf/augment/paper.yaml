seed: 0
clip_seconds: 7.0
plain_and_pairs: [Healthy] # the plain clip and 20 ordered pairs of options
pairs_only: [Pneumonia] # 20 pairs; the plain clip is kept for the patient split alone
min_stretch_rate: 0.85
max_stretch_rate: 1.15
max_pitch_semitones: 2.0 # more would push 1,800 Hz past the Nyquist frequency
min_noise_snr_db: 20.0
max_noise_snr_db: 40.0
max_shift_fraction: 0.5
