/** The half period of each semitone from the B below 125 Hz, in the chip's counts. */
const PERIODS = [1008, 951, 898, 847, 800, 755, 712, 672, 635, 599, 565, 534];
/** What each quarter of that semitone takes off it. */
const QUARTERS = [14, 13, 12, 12, 11, 10, 10, 9, 9, 8, 8, 7];

/** What the chip is given for a SOUND pitch. */
export function chipPitch(channel: number, pitch: number): number {
  if (channel === 0) return pitch & 7;
  const octave = Math.floor(pitch / 48);
  const semitone = (pitch >> 2) % 12;
  const period = PERIODS[semitone] - (pitch & 3) * QUARTERS[semitone];
  // The channels are a count apart, so that notes in unison cannot cancel.
  return (period >> octave) + channel - 1;
}
