export const VERSION = "0.1.0";

/** The version of Surface Evolver whose language Lamella reads. */
export const EVOLVER_VERSION = "2.70";
