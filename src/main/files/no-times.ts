/** How the warning begins that a sequence is timed by an assumed rate. */
export const NO_TIMES = "The frames have no times";
