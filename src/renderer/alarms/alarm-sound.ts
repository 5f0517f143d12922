import { useEffect, useState } from "react";
import { host } from "../host/current-host";

const REPEAT_MS = 2000;
const BEEP_S = 0.14;
const PITCHES_HZ = [880, 660, 880];

let audio: AudioContext | undefined;

/** Sounds the alarm once. Gives false where the browser allows no sound until the page has been clicked. */
export function beep(): boolean {
  if (!audio && navigator.userActivation?.hasBeenActive === false && host.kind === "browser") return false;
  audio ??= new AudioContext();
  void audio.resume();
  for (const [place, frequency] of PITCHES_HZ.entries()) {
    const startS = audio.currentTime + place * BEEP_S * 1.3;
    const tone = new OscillatorNode(audio, { type: "triangle", frequency });
    const volume = new GainNode(audio, { gain: 0 });
    // Without the ramps, each tone would begin and end with a click.
    volume.gain.setTargetAtTime(0.3, startS, 0.005).setTargetAtTime(0, startS + BEEP_S - 0.03, 0.005);
    tone.connect(volume).connect(audio.destination);
    tone.start(startS);
    tone.stop(startS + BEEP_S);
  }
  return true;
}

/** Repeats the sound while it is wanted. Gives true while the browser holds it back. */
export function useAlarmSound(wanted: boolean): boolean {
  const [heldBack, setHeldBack] = useState(false);
  useEffect(() => {
    if (!wanted) return;
    const sound = (): void => setHeldBack(!beep());
    const timer = setInterval(sound, REPEAT_MS);
    sound();
    return () => clearInterval(timer);
  }, [wanted]);
  return wanted && heldBack;
}
