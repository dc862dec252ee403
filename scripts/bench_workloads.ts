/** One comparison. Lamella runs `prepare` on a datafile of fe/ and dumps it; both programs start from that dump. */
export interface Workload {
  readonly sample: string;
  readonly prepare: string;
  /** If it is empty, the load itself is timed, start-up included. */
  readonly work: string;
  /** What both programs must end on, if not `total_energy`, and how closely, if not to 10⁻⁷. */
  readonly value?: string;
  readonly tolerance?: number;
}

/** 98,304 facets. */
const SPHERE = "g 5; {r; g 3} 5; r";

export const WORKLOADS: Readonly<Record<string, Workload>> = {
  "g-sphere": { sample: "cube.fe", prepare: SPHERE, work: "g 20" },
  "g-drop": { sample: "mound.fe", prepare: "refine edges where on_constraint table; {g 3; r} 6", work: "g 20" },
  "g-foam": {
    sample: "weaire_phelan.fe",
    prepare: "g 5; {y 1; y 2; y 3} 3; set vertex x x + 0.01*sin(pi*y)",
    work: "g 5",
  },
  "g-bending": {
    sample: "cube.fe",
    prepare: "g 5; {r; g 3} 5\ndefine quantity bend energy method star_perp_sq_mean_curvature global",
    work: "g 20",
    tolerance: 1e-5,
  },
  "g-knot": {
    sample: "trefoil.fe",
    prepare: "g 20; wire.modulus := 0; springs.modulus := 0; knot_writhe.modulus := 0; charges.modulus := 1e-8; " +
      "r 8; unfix string_length; set edge tension 1; g 5",
    work: "g 10",
    tolerance: 1e-5,
  },
  "g-grains": {
    sample: "foam_2d.fe",
    prepare:
      "unset body target; {y 1; y 2} 4; r 2; area_normalization on; m 5e-5; autopop on; autochop := 0.045; g 100",
    work: "g 500",
    tolerance: 1e-2,
  },
  "hessian-sphere": { sample: "cube.fe", prepare: `${SPHERE}; g 3`, work: "hessian; hessian; hessian" },
  "hessian-foam": {
    sample: "weaire_phelan.fe",
    prepare: "g 5; y 1; y 2; y 3; y 1; y 2; r; g 5",
    work: "hessian; hessian",
  },
  "hessian-lagrange": {
    sample: "cube.fe",
    prepare: "g 5; {r; g 5} 4; hessian; lagrange 4; g 3",
    work: "hessian; hessian",
  },
  "groom": { sample: "cube.fe", prepare: SPHERE, work: "r; u; V; u; V", tolerance: 1e-5 },
  "script": {
    sample: "cube.fe",
    prepare: `${SPHERE}; moment := 0`,
    work: "for (turn := 1; turn <= 60; turn++) foreach facet ff do moment += turn*ff.area*ff.vertex[1].x^2",
    value: "moment",
  },
  "load": { sample: "cube.fe", prepare: `${SPHERE}; r`, work: "" },
  "dump": { sample: "cube.fe", prepare: SPHERE, work: 'dump "out.dmp"' },
};
