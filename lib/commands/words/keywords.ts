/** The words to which the grammar and the compiler give their meaning. */
import type { KeywordWord } from "../engine.ts";

function keyword(names: string, help: string): KeywordWord {
  const [name, ...synonyms] = names.split(" ");
  return { kind: "keyword", name, synonyms, help };
}

/** For `help`, completion and `is_defined`. */
export const KEYWORDS: readonly KeywordWord[] = [
  keyword("if then else", "if condition then command else command. No semicolon comes before else."),
  keyword("while do", "while condition do command, or do command while condition."),
  keyword("for", "for (first; condition; step) command: a loop as in C, whose first and step are commands."),
  keyword("foreach", "foreach elements name where condition do command: runs the command for each element."),
  keyword("where", "elements where condition: only the elements for which the condition is not 0."),
  keyword("break", "break n: leaves n loops, or with no number one."),
  keyword("continue", "continue n: goes on to the next turn of the nth enclosing loop."),
  keyword("return", "Leaves the command or procedure. return value leaves a function."),
  keyword("local", "local names: these variables and arrays belong to the enclosing braces."),
  keyword("procedure", "procedure name(real a, integer b) { commands }: defines a command with arguments."),
  keyword("function", "function real name(real a) { commands }: defines a function, which ends with return value."),
  keyword("define", "Makes a variable, an array, an extra attribute, a constraint, a boundary or a quantity."),
  keyword("attribute", "define vertex attribute name real[size]: gives each element of a type a value or an array."),
  keyword("real integer string", "The types of variables, arrays, arguments and extra attributes."),
  keyword("self", "Inside the function of an extra attribute, the element that it is for."),
  keyword("set", "set elements attribute value where condition: changes an attribute of many elements."),
  keyword(
    "unset",
    "unset elements attribute where condition: clears a flag, or takes elements off a wall or quantity.",
  ),
  keyword("on off", "toggle on, toggle off. A toggle's name alone turns it on."),
  keyword("and or not", "The logical operators, also written &&, || and !. Anything but 0 is true."),
  keyword("mod", "a mod b, or a % b: a - floor(a/b)*b."),
  keyword("imod", "a imod b: the modulus, after rounding both down."),
  keyword("idiv", "a idiv b: whole-number division, rounding towards 0."),
  keyword("dot_product", "a dot_product b: the scalar product of two vectors, as a*b is."),
  keyword(
    "sum avg min max count",
    "sum(elements where condition, value), and likewise the mean, least, greatest and number.",
  ),
  keyword(
    "histogram loghistogram",
    "histogram(elements, value): counts the values in equal bins, or bins of equal ratio.",
  ),
  keyword("sizeof", "sizeof(x): the number of entries of an array or extra attribute, or the length of a string."),
  keyword("valid_element", "valid_element(edge[n]): 1 if the element exists, else 0."),
  keyword("on_constraint", "on_constraint n: 1 if the element is on the constraint with that number or name."),
  keyword(
    "hit_constraint",
    "hit_constraint n: 1 if the vertex rests on the constraint, which matters if it is one-sided.",
  ),
  keyword("value_of_constraint", "value_of_constraint n: the value of the constraint's formula at the vertex."),
  keyword(
    "is_constraint",
    "is_constraint[n].fixed, .nonnegative or .nonpositive: 1 if the constraint is of that kind.",
  ),
  keyword("on_boundary", "on_boundary n: 1 if the element is on the boundary with that number or name."),
  keyword("on_quantity", "on_quantity name: 1 if the quantity has been applied to the element."),
  keyword("on_method_instance", "on_method_instance name: 1 if the instance has been applied to the element."),
  keyword(
    "constraint constraints",
    "A level set that vertices stay on. vertex[n].constraint[c].normal is its unit normal.",
  ),
  keyword("boundary boundaries", "A curve or surface given by formulas in parameters, which vertices stay on."),
  keyword("quantity", "A named sum of method instances: an energy, a fixed or conserved amount, or only information."),
  keyword("method_instance method", "A named method with its modulus and integrand, applied to some elements."),
  keyword("global global_method", "A global constraint holds every vertex. A global method applies to every element."),
  keyword("nonnegative nonpositive", "A one-sided constraint, which only keeps its formula on one side of 0."),
  keyword("scalar_integrand vector_integrand form_integrand", "The formulas that a method instance integrates."),
  keyword("k_vector_order", "The order of the k-vector that a method instance integrates."),
  keyword("element_modulus", "element_modulus attribute: multiplies each element's value in a method instance."),
  keyword("ignore_fixed ignore_constraints", "A curvature method treats fixed or constrained vertices like others."),
  keyword("on_assign_call", "parameter name = value on_assign_call procedure: runs it after each assignment."),
  keyword(
    "value",
    "name.value: a method instance's value, or a quantity's, which waits for a recalculation unless it is info_only.",
  ),
  keyword("modulus", "name.modulus: the factor on a quantity or a method instance."),
  keyword("tolerance", "name.tolerance: how near a fixed quantity stays to its target. If negative, target_tolerance."),
  keyword("lagrange_multiplier", "name.lagrange_multiplier: the pressure of a fixed quantity."),
  keyword("energy info_only conserved", "With fixed, the roles of a quantity. set name role changes it."),
  keyword("pdelta", "name.pdelta: the step for the differences that an optimizing parameter's force comes from."),
  keyword("pscale", "name.pscale: a factor on the motion of an optimizing parameter."),
  keyword(
    "p_force p_velocity",
    "name.p_force, name.p_velocity: an optimizing parameter's force and rate in the last step.",
  ),
];
