/** Evolver's words that parse, and fail by name when they run. Building one means deleting it here. */
import type { UnbuiltWord } from "../engine.ts";

function unbuilt(subject: string, names: string): UnbuiltWord[] {
  return names.trim().split(/\s+/).map((name) => ({ kind: "unbuilt", name, help: `Not built yet (${subject}).` }));
}

const NEWTON_STEPS = `
  hessian hessian_seek hessian_menu saddle ritz lanczos eigenprobe dirichlet dirichlet_seek sobolev sobolev_seek
  stability_test eigenvalues last_eigenvalue last_hessian_scale eigenneg eigen_neg eigenpos eigen_pos eigenzero
  eigen_zero force_pos_def`;

const MESH_OPERATIONS = `
  r u V t w l K n o O y Z C refine delete dissolve edgeswap t1_edgeswap equiangulate pop pop_tri_to_edge pop_edge_to_tri
  pop_quad_to_quad vertex_average raw_vertex_average rawest_vertex_average reverse_orientation rawv rawestv notch
  edgeweed areaweed edge_divide zoom detorus rebody renumber_all reorder_storage free_discards simplex_to_fe new_vertex
  new_edge new_facet new_body vertex_merge edge_merge facet_merge facet_crosscut wrap_vertex check metis kmetis
  body_metis ometis`;

const MODELS_AND_METHODS = `z raw_velocity h_inverse_metric div_normal_curvature`;

const PICTURES = `
  s P D showq close_show show_off show_trans postscript ooglfile binary_off_file geomview geompipe display_text
  delete_text autodisplay background backcull bounding_box_color brightness circular_arc_draw clip_view clipped
  clipped_cells colorfile colormap connected connected_cells console_title facet_colors full_bounding_box graphics_title
  graphics_title2 graphics_title3 interp_normals pickvnum pickenum pickfnum ps_bareedgewidth ps_cmykflag ps_colorflag
  pscolorflag ps_conedgewidth ps_crossingflag crossingflag ps_fixededgewidth ps_gridedgewidth ps_gridflag gridflag
  ps_labelflag labelflag ps_labelsize ps_stringwidth ps_tripleedgewidth raw_cells rgb_colors rotate_lights shading
  show_all_edges show_bounding_box show_inner show_outer slice_view smooth_graph string_curve_tolerance thicken
  thickness view_4d visibility_test window_aspect_ratio`;

/** By the subject that they belong to. */
export const UNBUILT_WORDS: readonly UnbuiltWord[] = [
  ...unbuilt("Newton steps and eigenvalues", NEWTON_STEPS),
  ...unbuilt("mesh operations", MESH_OPERATIONS),
  ...unbuilt("models and methods", MODELS_AND_METHODS),
  ...unbuilt("pictures", PICTURES),
];
