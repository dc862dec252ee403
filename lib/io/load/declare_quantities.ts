/** Declarations of named quantities and method instances. */
import type { Workspace } from "../workspace.ts";
import { didYouMean } from "../../base/suggestions.ts";
import { inputs } from "../../formula/graph.ts";
import { findMethod, integrandLength, METHODS, prepareInstance } from "../../methods/catalog.ts";
import { type MethodInstance, type MethodSignature, Quantity, type QuantityRole } from "../../model/declarations.ts";
import type {
  Field,
  ForwardDeclaration,
  InstanceDeclaration,
  MethodUse,
  QuantityDeclaration,
} from "../../syntax/declaration_tree.ts";
import type { Word } from "../../syntax/expression_tree.ts";
import { errorAt } from "../../syntax/source_text.ts";
import { fieldNamed, numberField } from "./constants.ts";
import type { Declaring } from "./declaring.ts";

const ROLES: readonly string[] = ["energy", "fixed", "conserved", "info_only"] satisfies QuantityRole[];
const INTEGRAND_FIELDS = ["scalar_integrand", "vector_integrand", "form_integrand"];

/** Stands in until the full declaration of an instance that was announced. */
const UNDECLARED_METHOD: MethodSignature = { name: "null_area", element: "facet" };

export function announceQuantityOrInstance(declaring: Declaring, declaration: ForwardDeclaration): void {
  const { quantities, instances } = declaring.workspace.surface;
  const isQuantity = declaration.of === "quantity";
  if ((isQuantity ? quantities : instances).has(declaration.name)) return;
  declaring.promise(`${isQuantity ? "quantity" : "method instance"} ${declaration.written}`, declaration);
  if (isQuantity) quantityNamed(declaring, declaration);
  else instanceNamed(declaring, declaration, UNDECLARED_METHOD);
}

export function declareInstance(declaring: Declaring, declaration: InstanceDeclaration): void {
  declaring.claim(`method instance ${declaration.written}`, declaration);
  const use = declaration.method;
  configure(declaring, instanceNamed(declaring, declaration, methodNamed(declaring.workspace, use)), use);
}

export function declareQuantity(declaring: Declaring, declaration: QuantityDeclaration): void {
  const { interpreter, surface } = declaring.workspace;
  const { methods, written } = declaration;
  // After the name of an instance that exists already, a modulus is the quantity's.
  const fields = [
    ...declaration.fields,
    ...methods.flatMap((use) => surface.instances.has(use.name) ? use.fields : []),
  ];
  const number = (name: string): number | undefined => numberField(interpreter, fields, name);
  const role = fields.findLast(({ name }) => ROLES.includes(name))?.name as QuantityRole | undefined;
  const formula = fieldNamed(fields, "function");
  if (!role) throw errorAt(declaration, `Say whether ${written} is energy, fixed, conserved or info_only.`);
  if ((methods.length > 0) === (formula !== undefined)) {
    throw errorAt(declaration, `The quantity ${written} needs either methods or a function of method instances.`);
  }
  declaring.claim(`quantity ${written}`, declaration);
  const instances = methods.map((use, position) => memberInstance(declaring, `${written}${position + 1}_`, use));
  const quantity = Object.assign(quantityNamed(declaring, declaration), {
    role,
    instances,
    formula: undefined,
    target: number("fixed") ?? 0,
    modulus: number("modulus") ?? 1,
    tolerance: number("tolerance") ?? -1,
    volconst: number("volconst") ?? 0,
    pressure: number("lagrange_multiplier") ?? 0,
  }) as Quantity;
  if (fieldNamed(fields, "lagrange_multiplier")) surface.hasMultipliers = true;
  if (formula) setFunction(declaring, quantity, formula);
  surface.mesh.touch();
}

/** The instances of a function quantity are those that its formula turns out to use. */
function setFunction(declaring: Declaring, quantity: Quantity, { values }: Field): void {
  const instanceValue = (id: number): number => {
    const instance = declaring.workspace.surface.instance(id);
    if (!quantity.instances.includes(instance)) quantity.instances.push(instance);
    return 1;
  };
  [quantity.formula] = declaring.formulas(values, () => ({ instanceValue }));
}

/** Declaring a name again keeps its object, which commands and formulas may already hold. */
function quantityNamed({ workspace: { surface, interpreter } }: Declaring, word: Word): Quantity {
  if (!surface.quantities.has(word.name)) {
    interpreter.checkNewName(word);
    surface.quantities.set(word.name, new Quantity(word.written, "info_only"));
  }
  return surface.quantities.get(word.name)!;
}

function instanceNamed({ workspace }: Declaring, word: Word, method: MethodSignature): MethodInstance {
  const earlier = workspace.surface.instances.get(word.name);
  if (earlier) return Object.assign(earlier, { method });
  workspace.interpreter.checkNewName(word);
  return workspace.surface.addInstance(word.written, method);
}

function methodNamed({ surface }: Workspace, use: MethodUse): MethodSignature {
  const method = findMethod(use.name) ?? surface.ownMethods.get(use.name);
  if (method) return method;
  const hint = didYouMean(use.name, METHODS.map(({ name }) => name));
  throw errorAt(use, `${use.written} is neither a method nor a method instance.${hint}`);
}

/** `method name` in a quantity: an instance that was declared before, or a new one. */
function memberInstance(declaring: Declaring, implicitName: string, use: MethodUse): MethodInstance {
  const { surface } = declaring.workspace;
  const declared = surface.instances.get(use.name);
  if (declared) {
    declared.global ||= fieldNamed(use.fields, "global") !== undefined;
    return declared;
  }
  const instance = surface.addInstance(implicitName, methodNamed(declaring.workspace, use));
  instance.implicit = true;
  configure(declaring, instance, use);
  return instance;
}

function configure(declaring: Declaring, instance: MethodInstance, use: MethodUse): void {
  const { surface, interpreter } = declaring.workspace;
  const { fields } = use;
  const number = (name: string): number | undefined => numberField(interpreter, fields, name);
  instance.global = fieldNamed(fields, "global") !== undefined;
  instance.ignoreFixed = fieldNamed(fields, "ignore_fixed") !== undefined;
  instance.ignoreConstraints = fieldNamed(fields, "ignore_constraints") !== undefined;
  instance.modulus = number("modulus") ?? 1;
  instance.parameter1 = number("parameter_1");
  instance.order = number("k_vector_order") ?? number("k_form_order") ?? 0;
  instance.elementModulus = elementModulusOf(declaring, instance, use);
  setIntegrand(declaring, instance, use);
  declaring.later(() => prepareInstance(surface, instance));
  surface.mesh.touch();
}

function elementModulusOf({ workspace }: Declaring, { method }: MethodInstance, use: MethodUse): string | undefined {
  const given = fieldNamed(use.fields, "element_modulus")?.values[0];
  if (!given) return undefined;
  const attribute = given.kind === "name" && workspace.surface.mesh.table(method.element).attribute(given.name);
  if (attribute) return attribute.name;
  throw errorAt(given, `element_modulus needs the name of an extra ${method.element} attribute.`);
}

function setIntegrand(declaring: Declaring, instance: MethodInstance, use: MethodUse): void {
  const { surface } = declaring.workspace;
  const { method } = instance;
  const field = use.fields.findLast(({ name }) => INTEGRAND_FIELDS.includes(name));
  const requireComponents = (count: number): number => {
    const needed = integrandLength(surface, instance);
    if (!method.integrand || count >= needed) return needed;
    const keyword = `${method.integrand.replace("k_", "")}_integrand`;
    throw errorAt(field ?? use, `${method.name} needs a ${keyword}${needed > 1 ? ` of ${needed} components` : ""}.`);
  };
  const needed = requireComponents(field?.values.length ?? 0);
  // A `space_dimension` may yet follow.
  declaring.later(() => requireComponents(needed));
  // General integrands continue past the position with the tangents or the normal.
  const vectors = method.name.includes("general") ? 1 + Math.max(1, surface.mesh.surfaceDimension) : 1;
  instance.integrand = declaring.formulas(
    field?.values.slice(0, needed || undefined) ?? [],
    () => ({ kind: method.element, coordinates: inputs(vectors * surface.mesh.dimension) }),
  );
}
